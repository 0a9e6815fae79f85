import { failureIn, messageIn, placesIn, statedPlace } from '../../../src/results/formats/failure.ts';
import { parseResults } from '../../../src/results/formats/index.ts';
import { latestMoment, realTime } from '../../../src/results/formats/timestamp.ts';
import { filledLines } from '../../../src/results/formats/lines.ts';

test.each([
  ['t/a.t line 15, column 1', 't/a.t', 15],
  ['at t/a.t line 15', 't/a.t', 15],
  ['file "t/a.t", line 15', 't/a.t', 15],
  ['t/a.t at line 15', 't/a.t', 15],
  ['t/that one, at last.t line 15', 't/that one, at last.t', 15],
  ['line 15', undefined, 15],
])('the position %j', (text, file, line) => {
  expect(statedPlace(text)).toEqual([{ file, line }]);
});

test.each(['', 'deadline 5', `${'x'.repeat(1000)} line 5`])('%j is no position', (text) => {
  expect(statedPlace(text)).toBeUndefined();
});

test.each([
  ['at f (file:///ci/a%20b.test.js:12:3)', '/ci/a b.test.js:12'],
  ['at A.B() in /ci/A.cs:line 12', '/ci/A.cs:12'],
  ['File "a.py", line 12, in f\nboom at t/a.t line 13.', 'a.py:12 t/a.t:13'],
  ['at node_modules/x/a.js:1\nat b.js:2', 'b.js:2'],
  ['version 1.2:3', ''],
  [`${' '.repeat(100_000)}a.js:1`, ''],
])('the places in trace %#', (trace, expected) => {
  expect(
    placesIn(trace)
      .map(({ file, line }) => `${file}:${line}`)
      .join(' '),
  ).toBe(expected);
});

test('a long stack is cut short', () => {
  expect(placesIn('at a.js:1\n'.repeat(60))).toHaveLength(50);
});

test('a message loses its colours, stack, blank lines and common indentation', () => {
  const stack = ['    at f (a.js:12:3)', '    at a.js:12:34 {', '   at A.B() in A.cs:line 12'];
  const kept = ['at most (2)', '  at a.js:12 it broke'];
  const output = [
    '',
    '  \x1b[31mno\x1b[0m  ',
    '    got 1',
    ...stack,
    ...kept.map((line) => line.replace(/^at/, '  got at')),
  ];
  expect(failureIn(output.join('\n'))).toMatchObject({
    message: 'no\n  got 1\ngot at most (2)\nat a.js:12 it broke',
    stated: { 0: { file: 'a.js', line: 12 } },
  });
  expect(messageIn(' \n')).toBeUndefined();
  expect(messageIn(`${'\n'.repeat(100_000)}late`)).toBeUndefined();
  expect(messageIn('x'.repeat(3000))).toHaveLength(2001);
});

test.each([
  ['2020-01-02T03:04:05Z', '2020-01-02T03:04:05Z'],
  ['2020-01-02T03:04:05.5+02:00', '2020-01-02T01:04:05.5Z'],
  ['2020-01-02T03:04:05-0200', '2020-01-02T05:04:05Z'],
  ['Thu, 02 Jan 2020 03:04:05 GMT', '2020-01-02T03:04:05Z'],
  ['2020-01-02T03:04:05', '2020-01-02T15:04:05Z'],
  ['2020-01-02 03:04:05.5', '2020-01-02T15:04:05.5Z'],
])('the latest moment of %s', (timestamp, moment) => {
  expect(latestMoment(timestamp)).toBe(Date.parse(moment));
});

test.each([undefined, '', '1/2/2020', '1970-01-01T00:00:00', '1970-01-01T00:00:00Z', 'never Z'])(
  '%j is no time',
  (timestamp) => {
    expect(latestMoment(timestamp)).toBeUndefined();
  },
);

test('the time that a zip file gives in place of one is none', () => {
  expect([Date.UTC(1980, 0, 1), Date.UTC(1980, 0, 3)].map(realTime)).toEqual([undefined, Date.UTC(1980, 0, 3)]);
});

test('filled lines come whole, with their offsets', () => {
  expect([...filledLines('a\n \n b c\nd')]).toEqual([
    { line: 'a', offset: 0 },
    { line: ' b c', offset: 4 },
    { line: 'd', offset: 9 },
  ]);
});

test.each([
  (comment) => `ok 1\n# ${comment}\n# bye\n1..1\n`,
  (comment) => `<testsuites><testcase name="a"/><!-- ${comment} --></testsuites>`,
])('an error that Node tells only in a comment makes the run incomplete, %#', (write) => {
  const [run] = parseResults(write('Error: Test "a" generated asynchronous activity after the test ended.'));
  expect(run.flaw).toBe('had an error after the end of a test');
});
