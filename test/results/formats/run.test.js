import { flawOf, standsForItself, troubleResult } from '../../../src/results/run.ts';
import { read } from './support.js';

const point = (outcome, ...inner) => ({ outcome, subtests: inner.map((one) => ({ outcome: one })) });

test.each([
  [{ flaw: null }, undefined],
  [{ flaw: null, trouble: { kind: 'skipped' } }, undefined],
  [{ flaw: null, trouble: { kind: 'late' } }, 'did not end as it should'],
  [{ flaw: 'was stopped', trouble: { kind: 'late' } }, 'was stopped'],
])('the flaw of %j is %j', (run, flaw) => {
  expect(flawOf(run)).toBe(flaw);
});

test.each([
  [point('passed'), true],
  [point('passed', 'skipped'), false],
  [point('failed', 'passed'), true],
  [point('failed', 'passed', 'failed'), false],
])('that %j stands for itself is %s', (group, expected) => {
  expect(standsForItself(group)).toBe(expected);
});

test('a trouble is a failure, unless it is a skip or a result tells of it', () => {
  const troubles = ['early', 'late', 'explained', 'skipped'].map((kind) => ({ kind, message: 'died', output: 'boom' }));
  const failure = { outcome: 'failed', description: 'This file died', message: 'boom', isTrouble: true };
  expect([...troubles, undefined].map((trouble) => troubleResult(trouble))).toEqual([
    failure,
    failure,
    undefined,
    undefined,
    undefined,
  ]);
});

test.each([
  [['running 1 test', 'test long ... FAILED', '---- long stdout ----', 'see note: run with x'], 'see note: run with x'],
  [['<testsuite><testcase name="a"><failure>&#x1b;[1mno&#x001B;[0m</failure></testcase></testsuite>'], 'no'],
  [['not ok 1', '  ---', '  at:', '    line: 3', '  got: 1', '  ...'], 'got: 1'],
])('the message in %j', (text, message) => {
  const [first] = read(...text)[0].points;
  expect((first.subtests?.[0] ?? first).message).toBe(message);
});
