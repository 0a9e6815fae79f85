import { parseResults } from '../../../src/results/formats/index.ts';
import { goEvents } from '../support.js';
import { read, sketch } from './support.js';

const runOf = (...events) => parseResults(goEvents(...events.map(([action, ...rest]) => [action, 'p', ...rest])))[0];

test('subtests make a tree, whatever slashes their names have', () => {
  const run = runOf(
    ['pass', 'TestA/b/c#01'],
    ['skip', 'TestA/d/e/f'],
    ['pass', 'TestA/d'],
    ['pass', 'TestA/#00'],
    ['pass', 'TestA'],
    ['bench', 'BenchmarkA'],
    ['pass', 'TestB/#01x'],
    ['pass'],
  );
  expect(sketch(run.points)).toBe(
    'passed TestA(passed d(skipped e/f), passed #00, passed b/c), passed BenchmarkA, passed TestB/#01x',
  );
  expect(run).toMatchObject({ origin: { kind: 'package', path: 'p' }, flaw: null, trouble: undefined });
});

test('only a failure keeps its output, and a later pass does not undo it', () => {
  const output = ['=== RUN   TestA\n', '    a_test.go:4: no panic: === RUN x\n', '  --- FAIL: TestA (0s)\n'];
  const run = runOf(
    ...output.map((text) => ['output', 'TestA', text]),
    ['fail', 'TestA'],
    ['run', 'TestA'],
    ['pass', 'TestA'],
    ['output', 'TestB', 'panic: b_test.go:1\n'],
    ['pass', 'TestB'],
    ['fail'],
  );
  expect(run.points).toEqual([
    {
      outcome: 'failed',
      description: 'TestA',
      message: 'a_test.go:4: no panic: === RUN x',
      stated: [{ file: 'a_test.go', line: 4 }],
    },
    { outcome: 'passed', description: 'TestB' },
  ]);
  expect([run.flaw, run.trouble]).toEqual([null, undefined]);
});

test.each([
  [[['pass', 'TestA']], 'passed TestA', 'is cut off before the end of p'],
  [[['start']], '', 'is cut off before the end of p'],
  [[['pass', 'TestA'], ['pass'], ['start']], 'passed TestA', 'is cut off before the end of p'],
  [[['pass', 'TestA'], ['run', 'TestA'], ['pass']], 'unknown TestA', null],
  [[['run', 'BenchmarkA'], ['pass']], 'passed BenchmarkA', null],
  [[['run', 'BenchmarkA'], ['run', 'TestA'], ['fail']], 'unknown BenchmarkA, failed TestA', 'stopped in a test of p'],
])('a run without its end, %#', (events, points, flaw) => {
  const run = runOf(...events);
  expect([sketch(run.points), run.flaw]).toEqual([points, flaw]);
});

test('a package that fails with no test, or at a panic, is trouble', () => {
  expect(
    runOf(['output', 'TestMain', 'a.go:3: leak'], ['fail', 'TestMain'], ['output', undefined, 'FAIL'], ['fail']),
  ).toMatchObject({
    points: [],
    trouble: {
      kind: 'early',
      message: 'is in a package that failed as a whole',
      output: 'a.go:3: leak\nFAIL',
      stated: [{ line: 3 }],
    },
  });
  expect(runOf(['output', 'TestA', 'panic: no'], ['fail', 'TestA'], ['fail']).trouble).toEqual({
    kind: 'explained',
    message: 'is in a package that stopped at a panic',
  });
});

test('a package that is not built has failed, and one without tests is no run', () => {
  const runs = read(
    '{"Time": "2020-01-02T03:04:05Z", "Action": "fail", "Package": "x"}',
    '{"ImportPath":"y","Action":"build-fail"}',
    '{"Action":"fail","Package":"empty","Test":1}',
    '{"Action":"skip","Package":"empty"}',
    'FAIL  \tm/q [build failed]',
    '> FAIL m/r [build failed]',
  );
  expect(runs).toMatchObject([
    { origin: { path: 'x' }, startedAt: Date.parse('2020-01-02T03:04:05Z') },
    { origin: { path: 'm/q' }, trouble: { kind: 'early' } },
  ]);
});

test('an event that is cut off is refused at its line', () => {
  expect(() => read('{"Action":"run"}', '', '{"Act')).toThrow(
    expect.objectContaining({ line: 3, message: expect.stringContaining('cut off') }),
  );
  expect(read('> {"Action":"run"}')).toBeUndefined();
});
