import { Scan } from '../../src/scan/scan.ts';

const marks = (text, implementation) =>
  new Scan('a.raku', text)
    .marksOver(1, 99, implementation)
    .map(({ kind, count }) => `${count} ${kind}`)
    .join(', ');

test.each([
  ['#?rakudo todo "x"', '1 todo'],
  ['  #?rakudo.jvm: 3 skip "x"', '3 skip'],
  ['#?rakudo eval "x"\n#?rakudo try "x"', '1 skip, 1 todo'],
  ['#?rakudo emit skip-rest "x";\n#?rakudo emit my $x;\n#?DOES 2\n#?rakudo emit todo "a, 1", 2;', '1 skip, 2 todo'],
  ['ok 1, "x", :todo<bug>;', '1 todo'],
  ['todo "x";\nskip "a, 5", 2;', '1 todo, 2 skip'],
  ['SKIP: {\n skip "x", 4 if $y;\n skip "y", 2;\n}\nTODO: {\n local $TODO = "x";\n}', '4 skip, 2 skip, 1 todo'],
  ['SKIP: {\n todo "x", 2;\n}\nskip "y", 3;', '1 skip, 2 todo, 3 skip'],
  ['SKIP: {\n SKIP: {\n skip "x", 2;\n}\n}', '1 skip, 2 skip'],
  ['# todo later\nis @a.skip(1), "skip it";\nmy $skip = 1;\nf(skip => 1);\n=finish\ntodo "x";', ''],
  ['f "\n#?rakudo skip\ntodo 1";\n=begin a\n#?rakudo skip\n=end a', ''],
])('%j has %s', (text, expected) => {
  expect(marks(text)).toBe(expected);
});

test.each([
  ['rakudo', '1 todo, 6 todo'],
  ['rakudo.jvm', '1 todo, 2 skip, 6 todo'],
  ['niecza', '3 skip, 6 todo'],
])('--impl %s', (implementation, expected) => {
  const text = '#?rakudo todo\n#?rakudo.jvm 2 skip\n#!rakudo 3 skip\n#?rakudo.j 4 skip\n#!v6 5 skip\ntodo "a", 6;';
  expect(marks(text, implementation)).toBe(expected);
});

/** `?` is a mark that holds in some runs, `fail` an expected failure, and `-` no mark. */
function word(mark) {
  if (!mark) return '-';
  return `${mark.expectsFailure ? 'fail' : mark.kind}${mark.isConditional ? '?' : ''}`;
}

const python = (...tests) => tests.map((test) => `${test.replace('DEF', 'def test_a():')}\n`).join('');
const js = (...bodies) => bodies.map((body) => `it('a', () => {\n  ${body}\n});\n`).join('');

test.each([
  [
    'a.js',
    "xit('a', f); it.skip('b', f); it.skipIf(c)('d', f); it.todo('e'); it('f'); it.failing('g', f)",
    'skip skip skip? todo todo fail',
  ],
  [
    'a.js',
    "test('a', { skip: true }, f); test('b', { skip: c }, f); test('d', { skip: false }, f); test('e', { todo: 1 }, f)",
    'skip skip? - todo',
  ],
  [
    'a.js',
    "it.each([{ skip: true }])('a', f); it('b', () => f({ skip: true }).skip(1)); it('c', function () { d.todo })",
    '- - -',
  ],
  [
    'a.js',
    js('this.skip();', 'if (a) t.skip();', 'a || t.skip();', 'if (a)\n    t.skip();', 't.todo();'),
    'skip skip? skip? skip? todo',
  ],
  ['a.js', js('// this.skip()', "f('t.skip()');", 'skip(1).take(2);', 'notify(); t.skip();'), '- - - skip'],
  ['a.js', "it('a', (t) => { t.skip(); });\n    f();\nt.skip();", 'skip'],
  [
    'a.js',
    "describe.skip('a', () => {\n  it.skipIf(b)('c', f);\n  it.todo('d');\n  it('e', f);\n});\nit('f', f);",
    'skip skip todo skip -',
  ],
  ['a.js', "describe.skipIf(a)('b', () => {\n  it.todo('c');\n  it.runIf(d).fails('e', f);\n});", 'skip? todo fail'],
  [
    'a.js',
    "describe('a', () => {\n  before(function () {\n\n    this.skip();\n  });\n  it('b', f);\n});",
    'skip? skip?',
  ],
  ['a.js', "describe('a', () => {\n  function helper(t) {\n    t.skip();\n  }\n  it('b', f);\n});", '- -'],
  [
    'a.js',
    "describe('a', () => {\n  test.skip();\n  it('b', f);\n});\ndescribe('c', () => {\n  if (d) {\n    test.skip();\n  }\n});",
    'skip skip skip?',
  ],
  ['a.js', "test.skip(isSlow, 'a');\nit('b', f);", 'skip?'],
  [
    'a.js',
    "describe('a', () => {\n  it.only('b', f);\n  it('c', f);\n});\nfdescribe('d', () => {\n  it('e', f);\n});\nit('f', f);",
    '- - skip? - - skip?',
  ],
  [
    'a.py',
    python(
      '@pytest.mark.skip\nDEF pass',
      '@unittest.skipIf(a, "b")\nDEF pass',
      '@mark.xfail(reason="a")\nDEF pass',
      '@mark.xfail(a)\nDEF pass',
      '@expectedFailure\nDEF pass',
    ),
    'skip skip? fail fail? fail',
  ],
  [
    'a.py',
    python(
      'DEF\n  pytest.skip()',
      'DEF\n  if a:\n    raise SkipTest',
      'DEF\n  # pytest.skip()\n  @skip\n  def b(): pass',
      '@rows(param(marks=mark.skip))\nDEF pass',
    ),
    'skip skip? - skip?',
  ],
  ['a.py', python('pytestmark = [mark.slow, pytest.mark.skip]', 'DEF pass', '@mark.xfail\nDEF pass'), 'skip fail'],
  ['a.py', python('if a:\n  pytest.skip("b", allow_module_level=True)', 'DEF pass'), 'skip?'],
  ['a.py', python('a = pytest.importorskip("b")', 'pytestmark = mark.xfail', 'DEF pass'), 'fail'],
  [
    'a.py',
    python(
      'class TestA:\n  __test__ = False\n  DEF pass',
      'class TestB:\n  def setUp(self):\n    self.skipTest()\n  DEF pass',
    ),
    'skip skip skip? skip?',
  ],
  [
    'a.go',
    'func TestA(t *T) {\n\tt.Run("b", func(t *T) {\n\t\tt.Skipf("c")\n\t})\n\tr.Skip(1)\n}\nfunc d(t *T) {\n\tt.Skip()\n}',
    '- skip',
  ],
  ['a.go', 'func TestA(t *T) {\n\tif b {\n\t\tt.SkipNow()\n\t}\n}\nvar _ = PIt("c", f)', 'skip? todo'],
  ['a.go', '//go:build ignore\n\nfunc TestA(t *T) {}', 'skip'],
  ['a.go', 'var a = `\n//go:build ignore\n`\nfunc TestA(t *T) {}', '-'],
  [
    'a.rs',
    '#[test]\n#[ignore = "a"]\nfn b() {}\n#[cfg_attr(miri, ignore)]\n#[test]\nfn c() {}\n#[test]\nfn d() {\n  todo!()\n}\n#[test]\nfn e() {\n  // and skip it, 12\n}',
    'skip skip? todo -',
  ],
  [
    'A.java',
    '@Disabled\nclass A {\n  @Test void b() {}\n}\nclass C {\n  @Test @EnabledOnOs(MAC) void d() {}\n  @Test(enabled = false) void e() {}\n  @Test void f() {\n    assumeTrue(g);\n  }\n}',
    'skip skip - skip? skip skip?',
  ],
  [
    'a.rb',
    "xit 'a' do\nend\nit 'b', :skip do\nend\nit 'c'\nit 'd' do\n  pending 'e'\nend\ndef test_f\n  skip unless g\nend\ndef test_h\n  skip = 1\nend",
    'skip skip todo fail skip? -',
  ],
  ['a.bats', '@test "a" {\n  skip\n}\n@test "b" {\n  c || skip\n}\n@test "d" {\n  e --skip\n}', 'skip skip? -'],
  ['a.js', js('skip();', 'skip().take(1);', 'test.fail();', 'test.skip(a);'), 'skip - fail? skip?'],
  ['a.js', 'it(function () { a.skip });\ntest.skip(a);', 'skip?'],
  ['a.rb', "it 'a' do\n  skip += 1\n  b.skip\n  c(skip)\nend\nit 'd' do\n  e; skip\nend", '- skip'],
  ['a.py', python('def a():\n  b = pytest.importorskip("c")', 'DEF pass'), '-'],
  [
    'a.js',
    js('const t = f(); t.skip();', 'const it = f(); it.skip(2); it.next();', 'const u = 1; t.skip();'),
    '- - skip',
  ],
  [
    'a.js',
    "(a ? it.skip : it)('b', f);\n(c() ? describe : describe.skip)('d', f);\n(a ? it : it)('e', f);",
    'skip? skip? -',
  ],
  ['a.js', js('// expect(1)', '// L<A/expect()>', '// Later.', '// a\n  b({});'), 'todo - - -'],
  [
    'a.py',
    python(
      'DEF\n  # assert a\n  pass',
      'DEF\n  # a\n  b = {}',
      '@pytest.mark.skip_cache\nDEF pass',
      '@skip_on_mac\nDEF pass',
      '@mark.skipif(a)\nDEF pass',
    ),
    'todo - - skip? skip?',
  ],
  [
    'a.go',
    'func TestA(t *T) { b := f(); b.Skip(2) }\nfunc (s S) TestB() { t := s.T(); t.Skip() }\nfunc TestC(t *T) {\n\t// t.Fatal()\n}',
    '- skip todo',
  ],
  ['a.rs', '#[test] fn a() { unimplemented!() }\n#[test] fn b() { let c = |_| todo!(); d(|| { todo!() }); }', 'todo -'],
  ['a.rb', "describe A do\n  before { skip }\n  it 'b' do\n    c\n  end\nend", 'skip skip'],
  ['a.py', python('DEF pass', 'pytest.importorskip("a")'), 'skip?'],
  ['a.pl', "subtest a => sub {\n  plan skip_all => 'b';\n};\nsubtest c => sub {};", 'skip -'],
  [
    'a.cpp',
    'TEST(A, DISABLED_B) {}\nTEST(A, C) {\n  GTEST_SKIP();\n}\nTEST(A, D) {\n  f(DISABLED_E);\n}',
    'skip skip -',
  ],
  [
    'a.cpp',
    'TEST_CASE("a", "[b][.]") {}\nTEST_CASE("c", "[!shouldfail]") {}\nTEST_CASE("[.]") {}\nTEST_CASE("d" * doctest::skip()) {}\nTEST_CASE("e" * may_fail()) {}',
    'skip fail - skip todo',
  ],
  [
    'a.cs',
    '[Fact(Skip = "a")] public void B() {}\n[Test, Ignore("c")] public void D() {}\n[Theory]\n[InlineData(1, Skip = "e")] public void F() {}\n[Test] public void G() {\n  Assert.Ignore();\n}\n[Fact] public void H() { i.Skip(1); }',
    'skip skip skip? skip -',
  ],
  ['a.cs', 'class ATest {\n  [SetUp]\n  public void B()\n  {\n    Assert.Ignore();\n  }\n}', 'skip?'],
  [
    'a.php',
    "<?php\nfunction testA() {\n  $this->markTestSkipped();\n}\nfunction testB() {\n  $this->markTestIncomplete();\n}\n#[RequiresPhp('9')]\nfunction testC() {}",
    'skip todo skip?',
  ],
  [
    'a.php',
    "<?php\nit('a', fn () => 1)->skip();\nit('b', fn () => 1)->skipOnWindows();\nit('c');\nit('d', fn () => $e->skip());",
    'skip skip? todo -',
  ],
  ['a.php', "<?php\nit('a', fn () => 1)->only();\nit('b', fn () => 1);", '- skip?'],
])('in %s, the tests of %j have %s', (file, text, expected) => {
  expect(new Scan(file, text).tests.map(({ mark }) => word(mark)).join(' ')).toBe(expected);
});

test.each([
  [
    'a.pl',
    'skip "a", 2 if $b;\nskip "c";',
    [
      { line: 1, kind: 'skip', count: 2, isConditional: true },
      { line: 2, kind: 'skip', count: 1 },
    ],
  ],
  ['a.pl', 'SKIP: {\n  skip "a", 2 unless $b;\n}', [{ line: 1, kind: 'skip', count: 2, isConditional: true }]],
  ['a.pl', 'plan skip_all => "a";', [{ line: 1, kind: 'skip', count: 1, isForFile: true }]],
  ['a.py', '@mark.xfail\ndef test_a(): pass', [{ line: 1, kind: 'todo', count: 1, expectsFailure: true }]],
  ['a.js', "it.skip('a', f);\nb.skip;", [{ line: 1, kind: 'skip', count: 1 }]],
  ['a.js', "test.skip('a', f);", [{ line: 1, kind: 'skip', count: 1 }]],
  ['a.sh', 'skip "a"', [{ line: 1, kind: 'skip', count: 1 }]],
  ['a.f90', 'skip', []],
])('in %s, %j has the marks %j', (file, text, expected) => expect(new Scan(file, text).marks()).toEqual(expected));

test.each([
  ['a.c', 'TEST_IGNORE();'],
  ['a.c', 'cr_skip_test();'],
  ['a.php', '/** @requires PHP 9 */ function testA() {}'],
  ['a.kt', 'ignore("a") {}'],
  ['a.swift', 'throw XCTSkip("a")'],
  ['a.dart', "test('a', f, skip: true);"],
  ['a.zig', 'return error.SkipZigTest;'],
  ['a.exs', '@tag :skip'],
  ['a.hs', 'xit "a" b'],
  ['a.lua', 'pending("a")'],
  ['a.sql', "select skip('a');"],
  ['a.scm', '(test-skip 1)'],
  ['a.fs', '[<Fact(Skip = "a")>]'],
  ['a.vb', '<Ignore>'],
  ['a.ps1', "It 'a' -Skip {}"],
])('in %s, %s is a mark, but not in a comment', (file, code) => {
  const scan = new Scan(file, code);
  const commented = new Scan(file, `${scan.language.lineComments[0]} ${code}`);
  expect([scan.marks().length, commented.marks().length]).toEqual([1, 0]);
});

test('some lines have their own marks, and those of their groups and their file', () => {
  const linesOver = (file, text, first, last) => new Scan(file, text).marksOver(first, last).map(({ line }) => line);
  const text =
    "describe.skip('a', () => {\n  it.todo('b');\n  it('c', () => {\n    f();\n  });\n});\n\nit('d', f);\nxit('e', f);";
  const ranges = [
    [2, 2],
    [4, 4],
    [7, 8],
    [7, 9],
    [2, 3],
  ];
  expect(ranges.map(([first, last]) => linesOver('a.js', text, first, last))).toEqual([[2], [1], [], [9], [1, 2]]);
  expect(linesOver('a.js', "it.only('a', f);\n\nit('b', f);", 2, 3)).toEqual([1]);
  expect(linesOver('a.js', "it.only('a', f);\n\nit('b', f);", 1, 2)).toEqual([]);
  expect(linesOver('a.py', '@skip\nclass TestA:\n  b = 1\ndef test_c(): pass', 3, 3)).toEqual([1]);
  expect(linesOver('a.pl', 'skip;\ntodo;\nok 1;\ntodo;\nskip;\nplan skip_all => 1;', 2, 4)).toEqual([2, 4, 6]);
});

test.each([
  ['#?rakudo skip\n\nok 1,\n 2;\nok 3;', 4],
  ['#?rakudo 2 todo\n{\n ok 1;\n};\nok 2;\nok 3;', 5],
  ['{\n#?rakudo 9 skip\nok 1;\n\n}\nok 2;', 3],
  ['todo "a",\n 2;\nok 1;\nok 2;\nok 3;', 4],
  ['skip "a", 2;\nok 1;', 1],
  ['SKIP: {\n skip "a";\n ok 1;\n}\nok 2;', 4],
  ['{\n local $TODO = "a";\n ok 1;\n}\nok 2;', 4],
  ['local $TODO = "a";\nok 1;', 2],
  ['{\n#?rakudo skip\n}\nok 1;', 2],
  ['#?rakudo skip\n{\n todo 1;\n ok 1;\n ok 2;\n}\nok 3;', 6],
])('the first mark of %j acts up to line %i', (text, end) => {
  const scan = new Scan('a.raku', text);
  expect([scan.marksOver(end, end), scan.marksOver(end + 1, end + 1)]).toEqual([[scan.marks()[0]], []]);
});
