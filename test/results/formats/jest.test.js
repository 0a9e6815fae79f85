import { read, sketch } from './support.js';

const runsOf = (files, report = {}) =>
  read('> jest', JSON.stringify({ ...report, testResults: files }, null, 1), 'done');
const fileWith = (tests, more) => ({ name: 'a.test.js', assertionResults: tests, ...more });
const PASS = { title: 'a', status: 'passed' };
const FAILURE = { title: 'b', status: 'failed', failureMessages: ['no', 'never\n    at a.test.js:4:1'] };

test.each([
  ['passed', false, 'passed'],
  ['passed', true, 'todo'],
  ['failed', true, 'failed'],
  ['todo', false, 'todo'],
  ['pending', false, 'skipped'],
  ['skipped', false, 'skipped'],
  ['disabled', false, 'skipped'],
  ['focused', false, 'unknown'],
])('%s, with failing %s, is %s', (status, failing, outcome) => {
  const [run] = runsOf([fileWith([{ ancestorTitles: ['g', 1], title: 'a', status, failing }, null])]);
  expect(sketch(run.points)).toBe(`${outcome} g a`);
});

test('a failure has its message and places', () => {
  const report = { success: false, numTotalTests: 2, numFailedTests: 1, startTime: 1e12 };
  expect(runsOf([fileWith([PASS, { ...FAILURE, location: { line: 3 } }], { status: 'failed' })], report)).toMatchObject(
    [
      {
        origin: { kind: 'file', path: 'a.test.js' },
        points: [{ declaredAt: undefined }, { message: 'no\nnever', stated: [{ line: 4 }], declaredAt: 3 }],
        trouble: undefined,
        flaw: null,
        startedAt: 1e12,
      },
    ],
  );
});

test.each([
  [undefined, 'early', [{ file: 'a.test.js', line: 2 }]],
  [[PASS], 'late', [{ file: 'a.test.js', line: 2 }]],
  [[FAILURE], 'late', []],
])('a file that fails outside its tests, %#', (tests, kind, stated) => {
  const output = 'Test suite failed to run a.test.js:2';
  const runs = runsOf([fileWith([PASS]), fileWith(tests, { status: 'failed', message: output })], { success: false });
  expect(runs.map(({ trouble }) => trouble)).toEqual([
    undefined,
    { kind, message: 'failed outside its tests', output, stated },
  ]);
});

test.each([
  [{ success: true }, null],
  [{ success: true, wasInterrupted: true }, 'was interrupted'],
  [{ numTotalTests: 2 }, 'counts 2 tests, but lists 1'],
  [{ numFailedTests: 1 }, 'counts 1 failure, but lists 0'],
  [{ success: false }, 'failed, though none of its tests did'],
])('the totals %j', (report, flaw) => {
  expect(runsOf([fileWith([PASS])], report)[0].flaw).toBe(flaw);
});

test('a failure that no file owns is kept', () => {
  expect(runsOf([], { success: false })).toMatchObject([
    { points: [], trouble: { kind: 'late', message: 'failed outside every test file' } },
  ]);
});

test('other JSON is not taken for it', () => {
  expect(read('{"success":true}')).toBeUndefined();
  expect(read('{"numFailedTestSuites":0,"testResults":[]}')).toEqual([]);
});
