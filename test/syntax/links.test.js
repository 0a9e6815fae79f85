import fc from 'fast-check';
import { spansOf } from '../../src/syntax/link.ts';
import { scanLinks } from '../../src/syntax/scan.ts';
import { FUZZ, textFrom } from '../support/documents.js';

const scan = (text, file = 'a.t') => scanLinks(file, `${text}\nok 1;\n`);
const addresses = (text, file) =>
  scan(text, file).links.map((link) => link.malformed ?? [link.document, link.section, ...link.keyphrases]);

test.each([
  ['# L<S06/Blocks>', 'S06', 'Blocks'],
  ['# L<S06/Blocks/>', 'S06', 'Blocks'],
  ['# L<S32::Str>', 'S32::Str', null],
  ['# L<httpd/Setup>', 'httpd', 'Setup'],
  ['# L<A/"B c" /"d e">', 'A', 'B c', 'd e'],
  [`# L<A/B/"can't" put 'a "b"'>`, 'A', 'B', "can't", 'put', 'a "b"'],
  ['# L<A/B/“d e” ‘can’t do’>', 'A', 'B', 'd e', 'can’t do'],
  ['# L<A/"I/O"/s/// x>', 'A', 'I/O', 's///', 'x'],
  ['# L<A/The C<m//> op/x>', 'A', 'The C<m//> op', 'x'],
  ['# L<A/""Quoted"">', 'A', '"Quoted"'],
  ['# L<A/"Get" methods/"x">', 'A', '"Get" methods', 'x'],
  ['# L<A/B (C<< <...> >>)/A C<.> x>', 'A', 'B (C<< <...> >>)', 'A', 'C<.>', 'x'],
  ['# L<A/The => op/a > b <=> c>', 'A', 'The => op', 'a', '>', 'b', '<=>', 'c'],
  ['# L<A/B/"see|https://example.org">', 'A', 'B', 'see|https://example.org'],
  ['# L<A/B/a < b>', 'A', 'B', 'a', '<', 'b'],
  ['# L<A/B/one\n#   "two" three>', 'A', 'B', 'one', 'two', 'three'],
  ['# L<A/B/"one\n# two">', 'A', 'B', 'one two'],
  ['# L<A/B/a > b\n# c>', 'A', 'B', 'a', '>', 'b', 'c'],
  ['# L<A/B/"uses C<x>\n# here">', 'A', 'B', 'uses C<x> here'],
  ['#L<A/B>', 'A', 'B'],
  ['\t## L<A/B>  ', 'A', 'B'],
  ['# L<<A/B/c>>', 'A', 'B', 'c'],
  ['# L<< A/B >>', 'A', 'B'],
  ["{ isn't $#a, '#'; # L<A/B>", 'A', 'B'],
  ['  L<S29/Any>', 'S29', 'Any'],
  ['=begin pod\n# L<A/B>\n=end pod', 'A', 'B'],
])('%j is a link', (text, ...address) => {
  expect(addresses(text)).toEqual([address]);
});

test.each([
  ['a.ts', '// L<A/B/c>'],
  ['a.ts', 'run(); // L<A/B/c>'],
  ['a.ts', '/* L<A/B/c> */'],
  ['a.ts', '/** L<A/B/c>*/'],
  ['a.ts', '/*\n * L<A/B/\n * c>\n */'],
  ['a.sql', '-- L<A/B/c>'],
  ['a.scm', '(run) ;; L<A/B/c>'],
])('in %s, %j is a link', (file, text) => {
  expect(addresses(text, file)).toEqual([['A', 'B', 'c']]);
  expect(scan(text, file).problems).toEqual([]);
});

test.each([
  '# L<http://example.org/a>',
  '# L<MAILTO:a@example.org>',
  '# L<"https://example.org/a">.',
  '# L<text|https://example.org/a>',
  '# old: L<A/B>',
  '# See L<A/B>',
  '# # L<A/B>',
  '{ # prose # L<A/B>',
  'is $x, "a # L<A/B>";',
  'L<Some::Module>',
  'L<S04/Blocks> is where it says so.',
  ' * L<A/B>',
  'my URL<T> $x;',
])('%j is no link', (text) => {
  expect(scan(text)).toEqual({ links: [], problems: [] });
});

test.each([
  ['# L<A/B', "no closing '>'"],
  ['# L<A/The C<for> loop', "no closing '>'"],
  ['# L<A/long\n# title/x>', 'only keyphrases may run on'],
  ['# L<A/B/one\n# two\n# three>', "no closing '>'"],
  ['# L</A>', 'names no document'],
  ['# L<A//x>', 'section is empty'],
  [`# L<A/B/${'x'.repeat(2000)}>`, 'limit of 2000 characters'],
  [`# L<A/B/${'x '.repeat(101)}>`, 'limit of 100'],
])('case %# is malformed', (text, cause) => {
  expect(addresses(text)).toEqual([expect.stringContaining(cause)]);
});

test.each([' a remark', '.', ' see <this>', ' # a -> b>'])(
  'the remark %j is warned of, and takes no second line',
  (remark) => {
    const { links, problems } = scan(`# L<A/B/c>${remark}\n# L<D/E>`);
    expect(links.map(({ text }) => text)).toEqual(['L<A/B/c>', 'L<D/E>']);
    expect(problems).toMatchObject([{ rule: 'text-after-link', line: 1 }]);
  },
);

test('an unclosed link does not swallow the next', () => {
  expect(addresses('# L<A/B/c\n# L<D/E>')).toEqual([expect.any(String), ['D', 'E']]);
});

test('any text scans the same from its bytes, with spans and snippets inside it', () => {
  const pieces = [
    '# ',
    'L<',
    'L<<',
    '>',
    '/',
    '"',
    "'",
    ' ',
    '\n',
    'S01',
    'é',
    '\u00a0',
    'à',
    '「',
    '」',
    'a',
    '//',
    '/*',
    '*/',
    '#`',
    '(',
    ')',
    '=begin pod',
    '=end pod',
    '=cut',
    'C<',
    '\\',
  ];
  fc.assert(
    fc.property(textFrom(pieces), fc.constantFrom('a.t', 'a.pl', 'a.ts'), (text, file) => {
      const lines = text.replace(/\n$/, '').split('\n');

      for (const link of scanLinks(file, text).links) {
        expect(link.snippetEnd).toBeGreaterThanOrEqual(spansOf(link).at(-1).line);
        expect(link.snippetEnd).toBeLessThanOrEqual(lines.length);
        const written = spansOf(link)
          .map(({ line, start, end }) => lines[line - 1].slice(start, end))
          .join(' ');
        expect(written).toEqual(link.malformed ? expect.stringMatching(/^L</) : link.text);
      }
    }),
    FUZZ,
  );
});
