import { chmodSync, chownSync, linkSync, statSync } from 'node:fs';
import { jest } from '@jest/globals';
import { planEdits, plannerFor, refusalOf } from '../../src/edit/planner.ts';
import { Project } from '../../src/project/project.ts';
import { disk } from '../../src/workspace/disk.ts';
import { inserted, snapshotOf, SPEC } from '../support/planner.js';
import { project } from '../support/project.js';

const GROUP =
  "describe('g', () => {\n  beforeEach(() => {\n    a();\n  });\n\n// Why.\n\n  it('a', () => { expect(a); });\n  b();\n});\n";
const LINED_UP = 'package a\n\nfunc TestA(t *T)   { a() }\nfunc TestBbb(t *T) { b() }\nfunc TestCcc(t *T) { c() }\n';
const COLUMN = 'a comment there would part lines that the formatter has lined up';
const OWN_LINES = expect.stringContaining('the file may depend on its own line numbers');

test.each([
  ['a.rs', 'fn a() {\n    assert!(b);\n}\n', 1, 'the file has no test'],
  ['a.py', 'class TestA:\n    def helper(self):\n        pass\n', 1, 'the file has no test'],
  ['a.js', 'function a() {\n  assert.ok(b);\n}\n', 2, 'the file has no test'],
  ['a.js', "assert.ok(b);\nit('a', () => {});\n", 1, 'there is no test at line 1'],
  ['a.t', 'use Test;\nok 1;\n', 1, 'there is no test at line 1'],
  ['a.t', 'ok 1;\nmy $a;\n', 2, 'there is no test at line 2'],
  ['a.t', 'ok 1;\n', 99, 'there is no test at line 99'],
  ['a.t', '# L<S/B>\nok 1;\n\n# Why.\nok 2;\n', 3, 'there is no test at line 3'],
  ['a.t', '# Why.\n# L<S/B>\nok 1;\n', 1, 'there is no test at line 1'],
  ['a.t', 'my $a;\n# L<S/B>\nok 1;\n', 1, 'there is no test at line 1'],
  ...[3, 5, 6, 9].map((line) => ['a.js', GROUP, line, `there is no test at line ${line}`]),
  ['a.js', "it('a', () => {});\nconst b = `\nit('b', () => {});\n`;\n", 3, 'there is no test at line 3'],
  ['a.js', "const b = `\n`; it('b', () => {});\n", 2, 'no comment can go above line 2: it is inside a literal'],
  ['a.cpp', '#define A \\\nTEST(a, b) {}\n', 2, /no test|continues the line above/],
  ['a.js', "a());\nit('b', () => {});\n", 2, /^no comment can go above line 2: a bracket has no partner/],
  ['a.php', "<?php test('a', function () {});\n", 1, "the test starts in the file's header"],
  ['a.t', 'is 1,\n  1; is 2,\n  2;\n', 3, 'the test starts on the line where another ends'],
  ['a.t', 'ok 1; # L<S/B>\n', 1, 'L<S/A> would have no code that runs below it'],
  ['a.m', 'assert(a)\n', 1, "the comments of the file's language are unknown"],
  ['a_test.go', LINED_UP, 4, COLUMN],
  ['a_test.go', LINED_UP, 5, COLUMN],
  [
    'a_test.go',
    'package a\n\nfunc TestAaa(t *T) { a() }\nfunc TestBbb(t *T) { b() }\nfunc TestC(t *T)   { c() }',
    4,
    COLUMN,
  ],
])('%s with %j gets no link at line %i', async (file, text, line, reason) => {
  const { answers, edits } = await inserted(file, text, [[line, 'A']]);
  expect(edits).toEqual([]);
  expect(answers[0]).toMatch(reason);
});

test('a run with no test in it gets no link', async () => {
  const { answers } = await inserted('a.t', 'ok 1;\nmy $a;\nok 2;\n', [[2, 'A', 2]]);
  expect(answers).toEqual(['there is no test at line 2']);
});

test('a test that lies wholly in the last line of another gets its link', async () => {
  const { answers } = await inserted('a.js', "it('a', () => {\n});\nit('b', () => {});\n", [[3, 'A']]);
  expect(answers).toEqual(['planned']);
});

test.each([
  ['a.t', 'L<S/Gone>', "section ``Gone'' not found in S"],
  ['a.t', 'L<S/A/"a. b">', 'pattern ``"a. b"\'\' failed to match any paragraph in L<S/A>'],
  ['a.t', 'L<s/a>', 'L<s/a> matches only when case, spacing, quotes or formatting codes are ignored'],
  ['a.t', 'L<S/A>\nexit;', 'the link has a line end or another control character'],
  ['a.t', 'L<S/A/\u202e>', 'the link has a line end or another control character'],
  ['a.t', 'L<S/A> and more', 'that is more than a link'],
  ['a.php', 'L<S/A/"?>">', '?> cannot stand in this comment'],
])('%s does not get %j', async (file, link, reason) => {
  expect((await inserted(file, 'ok 1;\n', [[1, link]])).answers).toEqual([reason]);
});

describe('a file that knows its own lines', () => {
  test.each([
    ['a.t', 'is "$?LINE", $b;'],
    ['a.t', 'is __LINE__, $b;'],
    ['a.t', 'is callframe().a, $b;'],
    ['a.t', 'is f(caller), $b;'],
    ['a.t', '#line 10'],
    ['a.t', '#  line 10'],
    ['a.t', 'is $f.f_lineno, $b;'],
    ['a.t', 'is $f.tb_lineno, $b;'],
    ['a.t', 'is $f.co_firstlineno, $b;'],
    ['a.t', 'is $e.line, 3;'],
    ['a.t', 'is $e.lineNumber, 3;'],
    ['a.t', 'is $e.line_no, 3;'],
    ['a.t', 'expect($e.lineno).toBe(3);'],
    ['a.t', 'is $e, "at line 3, from line 1";'],
    ['t/a.t', 'is $e, "a.t:3";'],
  ])('%s keeps %s where it is', async (file, code) => {
    const { answers } = await inserted(file, `ok 1;\n${code}\nok 3;`, [[3, 'A']]);
    expect(answers).toEqual([OWN_LINES]);
  });

  test.each([
    'ok 2; # __LINE__, caller, line 3',
    'ok 2, "the caller waits";',
    'is $e.line, 2;',
    'is $e.line, 30;',
    'is $e.outline, 3;',
    'is $e, "b.t:3";',
    'ok 2; #line 10',
    '# line up',
  ])('is not one with %s', async (code) => {
    const { answers } = await inserted('a.t', `ok 1;\n${code}\nok 3;\n`, [[3, 'A']]);
    expect(answers).toEqual(['planned']);
  });
});

test.each([
  ['# coding: latin-1\n\n', 'É', 'the link is not ASCII, and the file says that it is latin-1'],
  ['#!/bin/python\n# coding=not-utf8\n', 'É', 'the link is not ASCII, and the file says that it is not-utf8'],
  ['# coding: latin-1\n\n', 'A', 'planned'],
  ['# coding: latin-1\n# é\n', 'É', 'planned'],
  ['# coding: UTF-8\n\n', 'É', 'planned'],
  ['# coding: utf8\n\n', 'É', 'planned'],
  ['# No coding:\n#latin-1\n', 'É', 'planned'],
  ['\n\n# coding: latin-1\n', 'É', 'planned'],
])('below %j, a link to %s: %s', async (header, title, answer) => {
  const { answers } = await inserted('a.py', `${header}def test_a():\n    assert a\n`, [[4, title]]);
  expect(answers).toEqual([answer]);
});

describe('whole files', () => {
  const wanted = { file: 'a.t', line: 1, link: 'L<S/A>' };

  async function answerOnDisk(prepare, text = 'ok 1;\n', link = 'L<S/A>') {
    const scratch = project({ 'specs/S.md': `${SPEC}\n# Я\n`, 'a.t': text });
    const file = scratch.path('a.t');
    const snapshot = await new Project(disk, { root: scratch.root, tests: [file] }).snapshot('all');
    prepare(file, scratch);
    const [{ status, reason }] = (await planEdits(snapshot, [{ file, line: 1, link }])).outcomes;
    return reason ?? status;
  }

  /** Only root can give a file to another user. */
  function givenAway(file) {
    if (process.geteuid() === 0) chownSync(file, 1, 1);
    return statSync(file).uid;
  }

  afterEach(() => jest.restoreAllMocks());

  test('none is edited while a spec cannot be read', async () => {
    const snapshot = await snapshotOf({ 'a.t': 'ok 1;\n' });
    const { outcomes } = await planEdits({ ...snapshot, unreadable: snapshot.library.entries }, [wanted]);
    expect(outcomes).toEqual([{ status: 'refused', reason: 'no test is changed while a document cannot be read' }]);
  });

  test('one that was not read is refused, and stops no other', async () => {
    const snapshot = await snapshotOf({ 'a.t': 'ok 1;\n', 'c.t': 'ok 1;\n' });
    const { edits, outcomes } = await planEdits(snapshot, [{ ...wanted, file: 'b.t' }, wanted]);
    expect(outcomes.map(({ reason }) => reason)).toEqual(['the file is not among the tests that were read', undefined]);
    expect(edits.map(({ file }) => file)).toEqual(['a.t']);
  });

  test('a planner can be asked about one change after another', async () => {
    const planner = await plannerFor(await snapshotOf({ 'a.t': 'ok 1;\n' }), 'a.t');
    const refusals = [wanted, { ...wanted, line: 2 }].map((one) => refusalOf(planner, one)?.reason);
    expect(refusals).toEqual([undefined, 'there is no test at line 2']);
  });

  test.each([
    ['planned', () => {}],
    ['the file is read-only', (file) => chmodSync(file, 0o444)],
    ['the file has other hard links', (file) => linkSync(file, `${file}.2`)],
    ['the file belongs to another user', () => jest.spyOn(process, 'getuid').mockReturnValue(process.geteuid() + 1)],
    ['planned', () => jest.spyOn(process, 'getuid').mockReturnValue(0)],
    ['planned', (file) => jest.spyOn(process, 'getuid').mockReturnValue(givenAway(file))],
    ['planned', (file) => givenAway(file)],
    ['the file cannot be read: ', (_, scratch) => scratch.remove('a.t')],
  ])('on disk: %s', async (answer, prepare) => {
    expect(await answerOnDisk(prepare)).toMatch(answer);
  });

  test('one whose encoding lacks a character of the link is refused', async () => {
    const answer = await answerOnDisk(() => {}, Buffer.from("ok 1, 'café';\n", 'latin1'), 'L<S/Я>');
    expect(answer).toBe("the link has a character that the file's encoding lacks");
  });
});

test.each([
  ['a.py', 'def test_a():\n    caller = log.caller\n'],
  ['a.pl', 'is $caller, f(caller => $a->caller, $b{caller});\n'],
  ['a.rb', "it 'a' do\n  o.caller(caller: 1)\nend\n"],
])('in %s, an ordinary name "caller" in %j is no obstacle', async (file, text) => {
  expect((await inserted(file, text, [[1, 'A']])).answers).toEqual(['planned']);
});

test('a refusal for line numbers names what it goes by', async () => {
  const { answers } = await inserted('a.pl', 'ok 1;\nok((caller)[2]);\n', [[1, 'A']]);
  expect(answers[0]).toContain('("caller" in line 2)');
});
