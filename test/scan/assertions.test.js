import { Scan } from '../../src/scan/scan.ts';

const described = ({ name, top, line, end, isTopLevel, test }) =>
  `${isTopLevel ? '' : '>'}${name} ${top < line ? `${top}^` : ''}${line}-${end}${test ? ` in ${test.name}` : ''}`;

test.each([
  ['a.pl', 'use A;\nis $b,\n\n  1; ok 2;\n$t->like(\n);\nmy %c = (is => 1);', ['is 2-4', 'ok 4-4', 'like 5-6']],
  ['a.pl', 'is <<A, 1;\nb\nA\nok "c\n";\nok 1', ['is 1-3', 'ok 4-5', 'ok 6-6']],
  ['a.pl', 'lives_ok {\n  is $a{b}, 1;\n  ok 2\n}\n"c";\nok 3;', ['lives_ok 1-5', '>is 2-2', '>ok 3-3', 'ok 6-6']],
  ['a.pl', 'if ($a) {\n}\nok 1;\nf(1,\n  2) or fail;\nfor (a;\nb; ok 3) {}', ['ok 3-3', 'fail 4-5', '>ok 6-7']],
  ['a.pl', 'eval {\n  a;\n}\nor fail;\n{\nok 1;\n}', ['fail 1-4', '>ok 6-6']],
  [
    'a.raku',
    'dies-ok { a }\n# b\n#?rakudo skip\n\n# c\nok copy(1);\nsub d($e\n  is copy) {}',
    ['dies-ok 1-1', 'ok 3^6-6'],
  ],
  ['a.raku', "subtest 'a' => {\n  ok 1;\n}", ['subtest 1-3 in a', '>ok 2-2 in a']],
  [
    'a.js',
    "it('a', () => {\n  expect(b)\n    // c\n    .toBe(1)\n  const d =\n\n    assert.ok(`\n`)\n})",
    ['>expect 2-4 in a', '>assert.ok 5-8 in a'],
  ],
  ['a.js', 'a(); expect(b) +\n  c\n  ? d\n  : e\nassert(f)\n', ['expect 1-4', 'assert 5-5']],
  [
    'a.py',
    'if a:\n  assert b, \\\n    c\n  assert (\n  d\n  )\nassert e',
    ['>assert 2-3', '>assert 4-6', 'assert 7-7'],
  ],
  ['a.sh', 'assert_a <<B\nc\nB\n[ d ] &&\n  e\nok() { :; }', ['assert_a 1-3', '[ 4-5']],
  ['a.c', '#include <a>\nassert(b);\n#define C \\\n  d\nok(e,\n  f);', ['assert 2-2', 'ok 5-6']],
  [
    'a.cpp',
    'TEST(A, B) { EXPECT_EQ(c, d); REQUIRE(e); CHECKED(f); }',
    ['>EXPECT_EQ 1-1 in A.B', '>REQUIRE 1-1 in A.B'],
  ],
  ['a.cs', 'Assert.Equal(a); b.Should().Be(1); Assert.Ignore();', ['Assert.Equal 1-1', 'Should 1-1']],
  ['a.php', '<?php self::assertSame(1); function assertA() {} expect(2);', ['assertSame 1-1', 'expect 1-1']],
  ['a.go', 't.Errorf("a"); require.Equal(b); t.Log(c)', ['t.Errorf 1-1', 'require.Equal 1-1']],
  ['a.rs', 'assert_eq!(a); debug_assert!(b); assert(c)', ['assert_eq 1-1', 'debug_assert 1-1']],
  ['A.java', 'assertEquals(a); assert b; verify(c);', ['assertEquals 1-1', 'assert 1-1', 'verify 1-1']],
  ['a.rb', 'refute_nil a\nb.must_equal 1\nexpect(c)', ['refute_nil 1-1', 'must_equal 2-2', 'expect 3-3']],
  ['a.rb', 'a.should be', ['should 1-1']],
  ['a.lua', 'check_equal(a)', ['check_equal 1-1']],
  ['a.swift', 'XCTAssertEqual(a)\nb.check(c)\n// assert(d)', ['XCTAssertEqual 1-1']],
])('%s: %j', (file, text, expected) => {
  const scan = new Scan(file, text);
  expect(scan.assertions.map(described)).toEqual(expected);
  for (const { name, from } of scan.assertions) expect(text.startsWith(name, from)).toBe(true);
});

test('a statement has its blocks, and nothing between statements is in one', () => {
  const scan = new Scan('a.c', ' a {\n b;\n}\n c;');
  const at = (offset) => Object.values(scan.statementAt(offset) ?? {}).join('-');
  expect([0, 1, 6, 7, 8, 9, 10, 12].map(at)).toEqual(['', '1-3', '2-2', '2-2', '1-3', '1-3', '', '4-4']);
});

test('brackets pair by kind, around any that has no partner', () => {
  const scan = new Scan('a.c', '{(a)[ "}" }b');
  expect([0, 1, 4].map((offset) => scan.closerOf(offset))).toEqual([10, 3, undefined]);
  expect([0, 1, 2, 3, 4, 5, 10, 11].map((offset) => scan.openerAround(offset))).toEqual([
    undefined,
    0,
    1,
    1,
    0,
    0,
    0,
    undefined,
  ]);
});

test('a block ends at its brace, or by its indentation', () => {
  const scan = new Scan('a.c', 'a(b,\nc)\n{\n}\n  d\n    e\n\n  }\n f');
  expect([scan.blockEnd(0), scan.endByIndent(1), scan.endByIndent(5), scan.blockEnd(scan.lineStart(5))]).toEqual([
    4, 2, 8, 8,
  ]);
  expect([scan.lineAt(4), scan.lineAt(5), scan.lineStart(2)]).toEqual([1, 2, 5]);
});
