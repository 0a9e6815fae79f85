import { parseTap } from '../../src/results/formats/tap.ts';
import { AssertionPlacer } from '../../src/results/place/by-assertion.ts';
import { Zones } from '../../src/results/place/zones.ts';
import { Scan } from '../../src/scan/scan.ts';
import { scanLinks } from '../../src/syntax/scan.ts';
import { lines } from '../support/documents.js';

/** Each result's line: `~3` where only the snippet is known, `?` where nothing is. */
function linesOfRun(text, run) {
  const target = { file: 't/a.t', scan: new Scan('t/a.t', text), zones: new Zones(scanLinks('t/a.t', text).links) };
  const results = new AssertionPlacer(target).placeRun(run, { source: 'a.tap' });
  return results.map(({ line, exact }) => (line ? `${exact ? '' : '~'}${line}` : '?')).join(' ');
}

function place(source, tap) {
  const text = lines(...source);
  const run = parseTap(lines(...tap, `1..${tap.filter((line) => /^(not )?ok/.test(line)).length}`));
  return linesOfRun(text, run);
}

test('by description, at the line where the call starts', () => {
  expect(
    place(
      ['# L<A>', 'is f(),', "   1, 'one # two';", "# ok 1, 'three';", 'ok 1, "three";'],
      ['ok 1 - one \\# two', 'ok 2 - three'],
    ),
  ).toBe('2 5');
});

test('by an interpolated description, in a loop', () => {
  expect(
    place(
      ['# L<A>', 'ok $_, "item $_ is fine" for 1..2;', '# L<B>', 'ok 1, "end";'],
      ['ok 1 - item 1 is fine', 'ok 2 - item 2 is fine', 'ok 3 - end'],
    ),
  ).toBe('2 2 4');
});

test('equal descriptions, and none, by their order', () => {
  expect(
    place(
      ['# L<A>', "ok 1, 'same';", 'ok 1;', '# L<B>', 'ok 1;', "ok 1, 'same';"],
      ['ok 1 - same', 'ok 2', 'ok 3', 'ok 4 - same'],
    ),
  ).toBe('2 3 5 6');
});

test('a call that can only fail is not counted among passes', () => {
  expect(
    place(['# L<A>', '&is(1, 1);', "if (broken()) { fail 'no' }", '# L<B>', 'if (ok(1)) {}'], ['ok 1', 'ok 2']),
  ).toBe('2 5');
});

test('only to a snippet, where the count does not fit', () => {
  expect(place(['# L<A>', "ok 1, 'a';", '# L<B>', 'ok $_ for @all;'], ['ok 1 - a', 'ok 2', 'ok 3'])).toBe('2 ~4 ~4');
});

test('not at all, where either of two snippets could have it', () => {
  expect(place(['# L<A>', 'ok $_ for @a;', '# L<B>', 'ok $_ for @b;'], ['ok 1', 'ok 2', 'ok 3'])).toBe('? ? ?');
});

test('a stated line wins, unless it is in another file', () => {
  const source = ['# L<A>', 'check(1);', "ok 0, 'a';"];
  expect(place(source, ['not ok 1 - a', '#   at t/a.t line 2.'])).toBe('2');
  expect(place(source, ['not ok 1 - a', '#   at lib/Helper.pm line 2.'])).toBe('3');
});

test('a subtest stands for its tests, which a helper may make', () => {
  const source = [
    "subtest 'group' => {",
    '  # L<A>',
    "  ok 1, 'inner';",
    '}',
    '# L<B>',
    "throws-like 'x', X::Y, 'dies';",
  ];
  const tap = [
    '# Subtest: group',
    '    ok 1 - inner',
    '    1..1',
    'ok 1 - group',
    '# Subtest: dies',
    '    1..2',
    '    ok 1 - it threw',
    '    ok 2 - right type',
    'ok 2 - dies',
  ];
  expect(place(source, tap)).toBe('3 6 6');
});

test("a failure in a helper is its caller's, wherever the helper stands", () => {
  const helper = "sub check { is $_[0], 1, 'inner' }";
  const tap = ['not ok 1 - inner', '#   at t/a.t line 2.'];
  expect(place(['# L<A>', helper, '# L<B>', 'check(2);'], tap)).toBe('~4');
  expect(place(['# L<A>', helper, '# L<B>', 'check($_) for @a;', '# L<C>', 'check($_) for @b;'], tap)).toBe('?');
});

test('order places a failure among plain calls, and not beside a loop or an unknown function', () => {
  const tap = ['ok 1', 'not ok 2'];
  expect(place(['# L<A>', 'ok 1;', '# L<B>', 'ok 0;'], tap)).toBe('2 4');
  expect(place(['# L<A>', 'ok $_ for 1, 0;', '# L<B>', 'ok 1 if $never;'], tap)).toBe('? ?');
  expect(place(['# L<A>', 'ok 1;', 'imported();', '# L<B>', 'ok 1 if $never;'], tap)).toBe('? ?');
});

test.each([
  ['a bail-out by its reason', ['ok 1 - a', 'Bail out! no disk'], '2 ~4'],
  ['a death by its message', ['ok 1 - a', 'careful at t/a.t line 2.', 'boom at t/a.t line 4.', '1..3'], '2 4'],
  ['a death inside a subtest', ['ok 1 - a', '# Subtest: last', '    ok 1 - b'], '2 7 ~6'],
  ['no death that leaves no trace', ['ok 1 - a'], '2 ?'],
])('%s is placed', (_, tap, expected) => {
  const text = lines(
    '# L<A>',
    "ok 1, 'a';",
    '# L<B>',
    "BAIL_OUT('no disk');",
    '# L<C>',
    'subtest last => sub {',
    "  ok 1, 'b';",
    '};',
  );
  expect(linesOfRun(text, parseTap(lines(...tap)))).toBe(expected);
});
