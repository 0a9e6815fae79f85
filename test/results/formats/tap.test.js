import { UNKNOWN_FORMAT } from '../../../src/results/formats/index.ts';
import { parseTap } from '../../../src/results/formats/tap.ts';
import { lines } from '../../support/documents.js';
import { read, sketch } from './support.js';

const runOf = (...text) => parseTap(lines(...text));

test.each([
  ['ok', 'passed '],
  ['ok   12   -   a b  ', 'passed a b'],
  ['ok 1 -', 'passed '],
  ['ok 1 -1 is negative', 'passed -1 is negative'],
  ['not ok 1 a', 'failed a'],
  ['not ok 1 - a # TODO soon', 'todo a'],
  ['ok 1 - a #todo', 'todo a'],
  ['ok 1 - a# TODO', 'todo a'],
  ['ok 1 # TODO soon', 'todo '],
  ['ok 1 # Skipped:  no network', 'skipped no network'],
  ['ok 1 - a # SKIP', 'skipped a'],
  ['not ok 1 - a # SKIP', 'failed a'],
  ['not ok 1 - List#todo', 'failed List#todo'],
  ['not ok 1 - a # todos', 'failed a # todos'],
  ['not ok 1 - a \\# TODO \\\\', 'failed a # TODO \\'],
  ['ok 1 - a # time=12.5ms {', 'passed a'],
  ['ok 1 - a # time=2s', 'passed a'],
  ['ok 1 - a { b', 'passed a { b'],
  ['not ok 1 - No tests run for subtest "a b"', 'failed a b'],
  ['okay', ''],
  ['all ok', ''],
])('%j is %j', (line, expected) => {
  expect(sketch(runOf(line).points)).toBe(expected);
});

test.each([
  [['ok 1 - a <pos:t/a.t line 20, column 1>'], [20], undefined],
  [
    ['not ok 1 - a', "#   Failed test 'a'", '#   at t/a.t line 12.', '#     got: 1'],
    [12],
    "Failed test 'a'\nat t/a.t line 12.\n  got: 1",
  ],
  [
    ['not ok 1', '#   Failed test at t/a.t line 12.', '# Looks like you failed', '# more'],
    [12],
    'Failed test at t/a.t line 12.',
  ],
  [['not ok 1 # TODO', '#   Failed (TODO) test (in test file t/a.t at line 12)'], [12], undefined],
  [
    ['not ok 1 - a', "# Failed test 'b'", '# at t/a.t line 12', "# Failed test 'a '", '# no', '# tests  12'],
    [],
    "Failed test 'a '\nno",
  ],
  [['ok 1', '# at t/a.t line 12'], [], undefined],
  [['not ok 1', '  b.js:2 is wrong', '    at a.js:12:1'], [12], 'b.js:2 is wrong'],
  [
    [
      'not ok 1',
      '# hello',
      '  ---',
      "  location: 'a.js:3:1'",
      '  error: |-',
      '    not ok',
      '    type: x',
      '  stack: |-',
      '    f (a.js:12:1)',
      '  ...',
      'hello',
    ],
    [12, 3],
    'error: |-\n  not ok\n  type: x',
  ],
  [['not ok 1', '  ---', '  at:', '    fileName: "a.js"', '    lineNumber: 12', '  ...'], [12], undefined],
  [['not ok 1', '  ---', "  location: 'a.js:1:1'", '  exitCode: 1', '  ...'], [], 'exitCode: 1'],
  [['not ok 1', '  ---', "  location: 'a.js:1:1'", "  failureType: 'subtestsFailed'", '  ...'], [], undefined],
  [['not ok 1', '  ---', '  wanted: a.js:1', '  ...'], [], 'wanted: a.js:1'],
])('the places and the message of %j', (tap, stated, message) => {
  for (const after of [[], ['ok 2', '# later']]) {
    const [point] = runOf(...tap, ...after).points;
    expect([point.stated?.map(({ line }) => line) ?? [], point.message]).toEqual([stated, message]);
  }
});

test('a YAML block names its file, and one that is left open hides no test', () => {
  const { points } = runOf(
    'not ok 1',
    '  ---',
    '  at:',
    '    file: t/a b.js',
    '    line: 3',
    'not ok 2',
    '---',
    '  not ok 1',
  );
  expect([points[0].stated, points.length]).toEqual([[{ file: 't/a b.js', line: 3 }], 3]);
});

test.each([
  [['1..3', 'ok 1'], 'early died after 1 of 3 planned tests'],
  [['1..1', 'ok 1', 'ok 2'], 'late ran 2 tests, but planned 1'],
  [['1..2', 'ok 2', 'ok 1'], 'late numbered its tests out of sequence'],
  [['1..2', 'ok', '  ok 7', 'ok'], undefined],
  [['TAP version 13', '1..2', 'ok 1', 'ok 1'], undefined],
  [['1..1', 'ok 1', '1..1'], 'late has more than one plan'],
  [['1..1', 'ok 1', '# Looks like your test exited with 19 just after 1.', '# bye'], 'late exited with status 19'],
  [['1..2', 'not ok 1', 'not ok 2', '# Looks like your test exited with 2'], undefined],
  [['1..1', 'ok 1', '# fail  10', '# bye'], 'late is in a run with a failure that no test owns'],
  [['1..1', 'not ok 1', '# fail 1', '  # fail 2', '# fail 2 times'], undefined],
  [['ok 1', 'see 1..1', '1..1 or so'], 'early died with no plan, after 1 test'],
  [['1..3', 'ok 1', 'Bail out!  no disk', 'Bail out! again'], 'early bailed out: no disk'],
  [['1..1', 'ok 1', 'Bail out!'], 'early bailed out'],
  [['1..1', 'ok 1', '# Bail out!'], undefined],
  [['1..0 # Skipped:  no Perl'], 'skipped skipped as a whole: no Perl'],
  [['1..0#no Perl'], 'skipped skipped as a whole: no Perl'],
  [['1..0'], 'skipped skipped as a whole'],
  [['1..12'], 'early died after 0 of 12 planned tests'],
])('%j is the trouble %j', (tap, expected) => {
  const { trouble } = runOf(...tap);
  expect(trouble && `${trouble.kind} ${trouble.message}`).toBe(expected);
});

test('a death keeps what was printed, and the subtest that it was in', () => {
  const run = runOf(
    '# Subtest: done',
    'ok 1 - done',
    '# Subtest: a b',
    '    ok 1 - inner',
    'boom at t/a.t line 4.',
    'bye',
  );
  expect(sketch(run.points)).toBe('passed done, passed inner');
  expect(run.trouble).toMatchObject({ clue: 'a b', output: 'boom at t/a.t line 4.\nbye', stated: [{ line: 4 }] });
  expect(runOf('# Subtest: a', 'Bail out! no disk').trouble.clue).toBe('no disk');
});

test.each([
  [['    1..1', '        not ok 1 - c', '    not ok 1 - b', 'not ok 1 - a'], 'failed a(failed b(failed c))', null],
  [['    ok 1 - b', '        ok 1 - c', 'ok 1 - a'], 'passed a(passed b, passed c)', null],
  [['ok 1 - a {', '    ok 1 - b', '}', '    ok 1 - d', 'ok 2 - c'], 'passed a(passed b), passed c(passed d)', null],
  [['    not ok 1 - b', '    ok 2 - c # SKIP', 'not ok 1 - a # TODO'], 'todo a(todo b, skipped c)', null],
  [['    1..0', 'ok 1 - a'], 'passed a', null],
  [['# Subtest: a', '    1..0 # SKIP', 'ok 1 # skip no disk', 'ok 2'], 'skipped a, passed ', null],
  [['    ok 1 - b', '    1..1', '    1..2', 'ok 1 - a'], 'passed a(passed b)', 'does not keep the plan of "a"'],
  [['    1..2', '    ok 1 - b', 'not ok 1 - a'], 'failed a(passed b)', null],
  [['    ok 1 - b', '}', '  1..5', 'ok 1 - a'], 'passed a(passed b)', null],
])('the subtests of %j', (tap, points, flaw) => {
  const run = runOf(...tap);
  expect([sketch(run.points), run.flaw]).toEqual([points, flaw]);
});

test.each([
  [
    ['TAP version 13', '# a', 'ok 1 x', 'not ok 2 y', '# b', 'ok 3 z'],
    'failed a(passed x, failed y), passed b(passed z)',
  ],
  [['ok 1 x', '# tests 12', '# pass  12'], 'passed (passed x)'],
  [['ok 1 x', '# tests 1', '# pass 1'], 'passed x'],
  [['TAP version 13', '# Subtest: x', 'ok 1 x'], 'passed x'],
])('tape names its tests in comments, %#', (tap, expected) => {
  expect(sketch(runOf(...tap).points)).toBe(expected);
});

test('joined streams are runs of their own', () => {
  const runs = read('> npm test', 'TAP version 13', 'ok 1 - TAP version 13', '1..1', 'TAP version 14', '1..0');
  expect(runs.map(({ points }) => points.length)).toEqual([1, 0]);
});

test.each([
  ['ok', true],
  ['not ok - a', true],
  ['Bail out!', true],
  ['1..1', true],
  ['not ok 1', true],
  ['ok then', false],
  ['all ok', false],
  ['see 1..1', false],
])('that %j is TAP is %s', (text, isTap) => {
  expect(read(text) !== undefined).toBe(isTap);
});

test('the format whose sign comes first reads a text, and a bare "ok" comes last', () => {
  expect(read('1..1', 'not ok 1', '<testsuite/>')[0].points).toHaveLength(1);
  expect(read('ok', '<testsuite/>')[0].points).toHaveLength(0);
  expect(UNKNOWN_FORMAT).toBe(
    "its format is unknown; these are read: JUnit XML, .NET's TRX, go test -json, the JSON of jest and vitest, Pugs' smoke.yml, the output of prove -v, the output of cargo test, TAP",
  );
});
