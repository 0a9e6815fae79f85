import { read, sketch } from './support.js';

const HASH = '0123456789abcdef';
const HEADER = `     Running tests/it.rs (target/debug/deps/it-${HASH})`;
const summary = (passed, failed = 0, ignored = 0) =>
  `test result: ${failed ? 'FAILED' : 'ok'}. ${passed} passed; ${failed} failed; ${ignored} ignored; 0 measured`;
const ONE_PASS = ['running 1 test', 'test a ... ok', summary(1)];

test.each([
  [HEADER, { target: 'tests/it.rs', name: 'it' }],
  [
    `     Running unittests src\\lib.rs (target\\debug\\deps\\calc-${HASH}.exe)`,
    { target: 'src\\lib.rs', name: 'calc' },
  ],
  ['     Running tests/it.rs (build/it)', { target: 'tests/it.rs' }],
  [`     Running \`/ci/target/debug/deps/it-${HASH} --nocapture\``, { name: 'it' }],
  [`     Running target/debug/deps/it-${HASH}`, { name: 'it' }],
  ['   Doc-tests calc', { name: 'calc' }],
  [`     Running \`rustc --crate-name it --out /deps/it-${HASH}\``, {}],
])('the header %j', (header, origin) => {
  expect(read(header, ...ONE_PASS)).toEqual([
    { origin: { kind: 'crate', ...origin }, points: [{ outcome: 'passed', description: 'a', stated: [] }], flaw: null },
  ]);
});

test('outcomes, messages and doc tests', () => {
  const [run] = read(
    HEADER,
    'running 17 tests',
    'test m::a - should panic ... ok',
    'test b ... ignored, later',
    'test c ... FAILED',
    'test d ... ok <0.1s>',
    'test e ... bench: 1 ns/iter',
    'test src/lib.rs - f (line 12) - compile fail ... FAILED',
    'test src/lib.rs - g (line 20) - compile ... ok',
    'test h ... okay',
    'test i ... FAILED (time limit exceeded)',
    '---- c stdout ----',
    'panicked at tests/it.rs:4:5:',
    'note: run with RUST_BACKTRACE=1',
    'at src/x.rs:7',
    'failures:',
    '    c',
    '    src/lib.rs - f (line 12) - compile fail',
    summary(3, 3, 1),
  );
  expect(sketch(run.points)).toBe(
    'passed m a, skipped b, failed c, passed d, passed e, failed src/lib.rs - f (line 12), passed src/lib.rs - g (line 20), unknown h, failed i',
  );
  expect(run.points[2]).toMatchObject({ message: 'panicked at tests/it.rs:4:5:', stated: [{ line: 4 }, { line: 7 }] });
  expect(run.points[5]).toMatchObject({ origin: { kind: 'file', path: 'src/lib.rs' }, declaredAt: 12 });
  expect([run.flaw, run.trouble]).toEqual(['counts 17 tests, but lists 9', undefined]);
});

test.each([
  [summary(0, 10), 'counts 10 failures, but lists 0', 'unknown a'],
  [summary(0, 0, 10), 'counts 10 ignored tests, but lists 0', 'unknown a'],
  [summary(10), null, 'passed a'],
  ['', 'is cut off before the end of a test program', 'unknown a'],
])('a verdict that output hides, before %j', (end, flaw, points) => {
  const [run] = read(HEADER, 'running 1 test', 'test a ... hello', 'ok', end);
  expect([run.flaw, sketch(run.points)]).toEqual([flaw, points]);
});

test('a failure whose verdict is hidden is in the list at the end', () => {
  const [run] = read(HEADER, 'running 2 tests', 'test a ... hi', 'test b ... hi', 'failures:', '    b', summary(1, 1));
  expect([sketch(run.points), run.trouble]).toEqual(['passed a, failed b', undefined]);
});

test.each([
  [[...ONE_PASS, 'error: test failed, to rerun'], 'passed a', 'late', /failed after its tests/],
  [[...ONE_PASS, "  process didn't exit successfully"], 'passed a', 'late', /failed after its tests/],
  [['running 1 test', 'test a ... ok', summary(1).replace('ok', 'FAILED')], 'passed a', 'late', /failed after/],
  [['running 2 tests', 'test a ... ok', 'error: doctest failed'], 'passed a', 'early', /crashed/],
  [
    ['running 2 tests', 'test a ... ok', 'test b ... ', 'error: test failed'],
    'passed a, failed b',
    'explained',
    /crashed/,
  ],
  [['error: test failed', HEADER, ...ONE_PASS], '', 'early', /crashed/],
])('trouble %#', (output, points, kind, message) => {
  const [run] = read(HEADER, ...output);
  expect(sketch(run.points)).toBe(points);
  expect(run).toMatchObject({
    origin: { name: 'it' },
    flaw: null,
    trouble: { kind, message: expect.stringMatching(message) },
  });
});

test('a header is for one program, and one that ran none is no run', () => {
  const runs = read(HEADER, HEADER, ...ONE_PASS, ...ONE_PASS);
  expect(runs.map(({ origin }) => origin)).toEqual([
    { kind: 'crate', target: 'tests/it.rs', name: 'it' },
    { kind: 'crate' },
  ]);
});

test('programs with no header are one run, which has the faults of any', () => {
  const runs = read(...ONE_PASS, ...ONE_PASS, 'error: test failed', 'running 12 tests', 'test b ... ok');
  expect(runs).toMatchObject([
    { points: { length: 3 }, trouble: { kind: 'late' }, flaw: expect.stringContaining('cut off') },
  ]);
});

test('what a test prints in the middle of a line is no part of the format', () => {
  const noise = [
    'running 5 tests',
    'test z ... FAILED',
    'error: test failed',
    "  process didn't exit successfully",
    HEADER,
    summary(0, 9),
  ];
  const runs = read(
    HEADER,
    'running 1 test',
    'test a ... ok',
    ...noise.map((line) => `>${line}`),
    'running 5 tests soon',
    summary(1),
  );
  expect(runs).toMatchObject([{ points: [{ outcome: 'passed' }], flaw: null, trouble: undefined }]);
  expect(read('>running 1 test', 'test a ... ok')).toBeUndefined();
  expect(read('running 1 test', 'and more')).toBeUndefined();
});
