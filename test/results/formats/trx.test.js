import { read, sketch } from './support.js';

const result = (outcome, inside = '') =>
  `<UnitTestResult testId="1" testName="N.A+B.Adds(x: 1.5)" outcome="${outcome}">${inside}</UnitTestResult>`;
const summary = (outcome, inside = '') => `<ResultSummary outcome="${outcome}">${inside}</ResultSummary>`;
const runOf = (...parts) => read('<TestRun>', ...parts, '</TestRun>')[0];

test.each([
  ['Passed', 'passed'],
  ['Failed', 'failed'],
  ['Error', 'failed'],
  ['Timeout', 'failed'],
  ['NotExecuted', 'skipped'],
  ['Inconclusive', 'unknown'],
])('%s is %s', (word, outcome) => {
  expect(sketch(runOf(result(word)).points)).toBe(`${outcome} N A B Adds`);
});

test('a test is named by its definition, and a failure has its message', () => {
  const error =
    '<Output><ErrorInfo><Message>no</Message><StackTrace>   at N.C.Sums() in C.cs:line 7</StackTrace></ErrorInfo></Output>';
  const run = runOf(
    '<Times start="2020-01-02T00:00:00Z"/>',
    result('Failed', error),
    result('NotExecuted', error),
    '<UnitTest id="1"><TestMethod className="N.C+D, Tests, Version=1.0" name="N.C+D.Sums (1)"/></UnitTest>',
    summary('Failed', '<Counters total="2" failed="1"/>'),
  );
  const named = { description: 'N C D Sums', origin: { kind: 'class', names: ['N', 'C', 'D'] } };
  expect(run).toEqual({
    points: [
      { outcome: 'failed', ...named, message: 'no', stated: [{ file: 'C.cs', line: 7 }] },
      { outcome: 'skipped', ...named },
    ],
    flaw: null,
    startedAt: Date.UTC(2020, 0, 2),
  });
});

test.each([
  [summary('Completed', '<Text>fine</Text>'), null, false],
  [summary('Passed'), null, false],
  ['', 'has no summary', false],
  [summary('Aborted'), 'did not finish', false],
  [summary('Failed', '<Text/><Text>The active test run was aborted.</Text>'), 'did not finish', true],
  [summary('Completed', '<Counters total="2" failed="1"/>'), 'counts 2 tests, but lists 1', true],
])('the summary %j', (end, flaw, hasTrouble) => {
  const run = runOf(result('Passed'), end);
  expect([run.flaw, run.trouble !== undefined]).toEqual([flaw, hasTrouble]);
});
