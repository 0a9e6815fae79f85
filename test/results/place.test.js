import { placeResults } from '../../src/results/place.ts';
import { parseTap } from '../../src/results/tap.ts';
import { scanLinks } from '../../src/syntax/scan.ts';
import { lines } from '../support/documents.js';

/** Each result's line: `~3` where only the snippet is known, `?` where nothing is. */
function place(source, tap) {
  const text = lines(...source);
  const run = parseTap('a.t', lines(...tap, `1..${tap.filter((line) => /^(not )?ok/.test(line)).length}`));
  const { placed, unplaced } = placeResults({ file: 'a.t', text, links: scanLinks('a.t', text).links }, run);
  return [...placed.map(({ line, exact }) => `${exact ? '' : '~'}${line}`), ...unplaced.map(() => '?')].join(' ');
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
