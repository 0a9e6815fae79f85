import { parseResults } from '../../../src/results/formats/index.ts';
import { read, sketch } from './support.js';

const END = ['All tests successful.', 'Files=1, Tests=1'];

test.each(['ok', 'ok       12 ms ( 0.00 usr)', 'ok 12.25s'])('the verdict %j is no test', (verdict) => {
  const [run, terse] = read(
    '[12:00:00] t/a.t .... ',
    'ok 1 - see b.t .. ',
    '# see c.t ..',
    '1..1',
    verdict,
    `t/b.rakutest .. ${verdict}`,
    ...END,
  );
  expect(sketch(run.points)).toBe('passed see b.t ..');
  expect(run).toMatchObject({ origin: { kind: 'file', path: 't/a.t' }, flaw: null, trouble: undefined });
  expect(terse).toEqual({ origin: { kind: 'file', path: 't/b.rakutest' }, points: [], flaw: null, isTerse: true });
});

test('a file may be skipped as a whole', () => {
  expect(read('t/a.t .. skipped: no disk', 'Files=12, Tests=0')[0].trouble).toEqual({
    kind: 'skipped',
    message: 'skipped as a whole: no disk',
  });
});

test.each([
  [['1..1', 'ok 1'], 'is cut off before its verdict on t/a.t'],
  [['1..1', 'ok 1', 'ok'], null],
  [['1..1', 'not ok 1', 'Failed 10/12 subtests'], null],
  [['1..1', 'ok 1', 'All 12 subtests passed'], null],
  [['1..1', 'ok 1', '# Failed 1/1 subtests'], 'is cut off before its verdict on t/a.t'],
  [['1..1', 'ok 1', 't/b.t .. ok'], null],
  [['1..2', 'ok 1'], null],
  [['1..1', 'ok 1', ''], null],
])('after %j the flaw is %j', (output, flaw) => {
  expect(parseResults(['t/a.t .. ', ...output].join('\n'))[0].flaw).toBe(flaw);
});

test.each([
  [['1..1', 'ok 1', 'Dubious, test returned 12 (wstat 768)'], 'exited with status 12'],
  [['1..1', 'not ok 1', 'Dubious, test returned 1 (wstat 256)'], undefined],
  [['1..1', 'ok 1', '# Looks like your test exited with 3 just after 1.', 'ok'], undefined],
  [['Bailout called.  Further testing stopped:  no disk'], 'bailed out: no disk'],
])('%j is the trouble %j', (output, message) => {
  expect(read('t/a.t .. ', ...output)[0].trouble?.message).toBe(message);
});

test.each([
  [['1..1', 'ok 1', 'ok'], ['t/a.t   (Wstat: 11 Tests: 1 Failed: 0)'], 'failed (wait status 11, 0 failures)'],
  [['1..1', 'ok 1', 'ok'], ['t/a.t (Wstat: 10 Tests: 1 Failed: 10)'], 'failed (wait status 10, 10 failures)'],
  [
    ['1..0 # SKIP'],
    ['t/a.t (Wstat: 0 Tests: 1 Failed: 0)', '  TODO passed: 1', '  Parse errors: odd line'],
    'failed (odd line)',
  ],
  [['1..1', 'ok 1', 'ok'], ['t/a.t (Wstat: 0 Tests: 1 Failed: 0)', '  TODO passed: 1'], undefined],
  [['1..1', 'not ok 1'], ['t/a.t (Wstat: 256 Tests: 1 Failed: 1)'], undefined],
  [['1..2', 'ok 1'], ['t/a.t (Wstat: 256 Tests: 1 Failed: 0)'], 'died after 1 of 2 planned tests'],
])('the summary adds what the TAP does not show, %#', (output, summary, message) => {
  const [{ trouble }] = read('t/a.t .. ', ...output, 'Test Summary Report', ...summary);
  expect(trouble?.message).toBe(message);
  expect(trouble?.kind ?? 'late').toMatch(/late|early/);
});

test("a death that is printed early, on standard error, is still its own file's", () => {
  const death = ['boom at t/b.t line 4.', '# Tests were run but no plan', '# Looks like your test exited with 255'];
  const runs = read('t/a.t .. ', ...death, '1..1', 'ok 1', 'ok', 't/b.t .. ', 'ok 1', 'Dubious, test returned 255');
  expect(runs.map(({ trouble }) => trouble?.stated)).toEqual([undefined, [{ file: 't/b.t', line: 4 }]]);
});

test("another program's progress is not taken for prove's", () => {
  expect(read('Loading a.js ...', 'and ok')).toBeUndefined();
  expect(read('TAP version 13', 'Loading a.js ...', 'ok 1', '1..1')[0].origin).toBeUndefined();
});
