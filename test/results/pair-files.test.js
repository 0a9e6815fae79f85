import { FilePairing } from '../../src/results/place/pair-files.ts';

test.each([
  ['t/spec/S01/a.rakudo.moar', ['roast/S01/a.t']],
  ['t/spec/old/S01/a.t', ['roast/old/S01/a.t']],
  ['C:\\ci\\old\\S01\\a.t', ['roast/old/S01/a.t']],
  ['b.t.tap', ['roast/b.t']],
  ['other/c.t', []],
  ['/ci/unread/S01/c.t', []],
])('%s finds %j by the end of its path', (path, files) => {
  const pairing = new FilePairing(
    ['roast/S01/a.t', 'roast/old/S01/a.t', 'roast/b.t', 'roast/S01/c.t'],
    (file) => file === 'unread/S01/c.t',
  );
  expect(pairing.filesFor(path)).toEqual(files);
});

test.each([
  ['out/a.tap', 'a.tap'],
  ['out/t/a.t.tap', 'out/t/a.t.tap'],
  ['out/xt/a.t.tap', 'out/xt/a.t.tap'],
  ['out/b.tap', 'out/b.tap'],
])('the results file %s stands for the test %s', (path, expected) => {
  expect(new FilePairing(['t/a.t'], (file) => file === 'xt/a.t').testPathOf(path)).toBe(expected);
});
