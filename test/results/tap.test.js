import { parseSmoke } from '../../src/results/formats/smoke.ts';
import { parseTap } from '../../src/results/formats/tap.ts';
import { FilePairing } from '../../src/results/place/pair-files.ts';
import { lines } from '../support/documents.js';

test('outcomes, descriptions and stated lines', () => {
  const { points, trouble } = parseTap(
    lines(
      '1..6',
      'ok 1 - plain',
      'not ok 2 - bad',
      "#   Failed test 'bad'",
      '#   at t/a.t line 12.',
      'not ok 3 - later # TODO soon',
      'ok 4 # SKIP no network',
      'ok 5 - there <pos:t/a.t line 20, column 1>',
      'not ok 6 - other',
      "# Failed test 'bad'",
      '# at t/a.t line 12',
    ),
  );
  expect(points.map(({ outcome, description, stated }) => [outcome, description, stated?.[0]?.line])).toEqual([
    ['passed', 'plain', undefined],
    ['failed', 'bad', 12],
    ['todo', 'later', undefined],
    ['skipped', 'no network', undefined],
    ['passed', 'there', 20],
    ['failed', 'other', undefined],
  ]);
  expect(trouble).toBeUndefined();
});

test.each([
  [['1..3', 'ok 1'], 'died after 1 of 3 planned tests'],
  [['1..1', 'ok 1', 'ok 2'], 'ran 2 tests, but planned 1'],
  [['1..2', 'ok 2', 'ok 1'], 'numbered its tests out of sequence'],
  [['1..1', 'ok 1', '# Looks like your test exited with 9 just after 1.'], 'exited with status 9'],
  [['ok 1'], 'died with no plan, after 1 test'],
  [['1..3', 'ok 1', 'Bail out! no disk'], 'bailed out: no disk'],
  [['1..0 # SKIP no Perl'], 'skipped as a whole: no Perl'],
])('%j is trouble', (tap, trouble) => {
  expect(parseTap(lines(...tap)).trouble.message).toBe(trouble);
});

test('the results in a subtest that never ended are kept', () => {
  expect(parseTap(lines('1..1', '# Subtest: a', '    ok 1 - inner')).points).toMatchObject([{ description: 'inner' }]);
});

test('smoke.yml, with Perl tags', () => {
  const run = parseSmoke(
    lines(
      '--- !!perl/hash:Smoke',
      'revision: 12345',
      'meat: !perl/Test::TAP::Model',
      '  test_files:',
      '    - file: t/a.t',
      '      results: !!perl/hash:Test::Harness::Results { max: 4 }',
      '      events:',
      "        - { type: test, actual_ok: 1, todo: '', skip: ~, pos: 't/a.t line 3, column 1' }",
      "        - { type: test, ok: 1, actual_ok: 0, todo: 1, pos: 't/a.t at line 5' }",
      "        - { type: test, actual_ok: '0', todo: 0, pos: '' }",
    ),
  );
  expect(run).toMatchObject([
    {
      revision: '12345',
      origin: { path: 't/a.t' },
      trouble: { message: 'died after 3 of 4 planned tests' },
      points: [
        { outcome: 'passed', stated: [{ line: 3 }] },
        { outcome: 'todo', stated: [{ line: 5 }] },
        { outcome: 'failed' },
      ],
    },
  ]);
});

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
