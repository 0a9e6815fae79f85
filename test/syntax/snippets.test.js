import { scanLinks, scanTest } from '../../src/syntax/scan.ts';
import { lines } from '../support/documents.js';

const extents = (text) => scanLinks('a.t', text).links.map(({ line, snippetEnd }) => `${line}-${snippetEnd}`);
const isLive = (text, file = 'a.t') => scanLinks(file, text).links[0].live;

test.each([
  ['# L<A>\na\n# L<B>\nb', ['1-2', '3-4']],
  ['# L<A>\n\n# L<B/c/d\n# e>\n# L<C>\na\n\n', ['1-7', '3-7', '5-7']],
  ['# L<A>\n# note\n# L<B>\nb\n', ['1-2', '3-4']],
  ['a; # L<A>\nb; # L<B>\n', ['1-1', '2-2']],
  ['# L<A>\n# L<http://example.org>\na\n', ['1-3']],
])('the snippets of %j', (text, expected) => {
  expect(extents(text)).toEqual(expected);
});

test.each([
  '',
  '# ok 1;',
  '=begin pod\n\nok 1;\n\n=end pod',
  '=for comment\nok 1;',
  '=head1 Old\n\nok 1;\n\n=cut',
  '=finish\nok 1;',
  '__END__\nok 1;',
  '#`( ok 1;\n (nested)\n ok 2; )',
  '#`{{ ok 1; }\n ok 2; }}',
  '#`「\nok 1;\n」',
])('%j is not live', (code) => {
  expect(isLive(`# L<A>\n${code}\n`)).toBe(false);
});

test.each(['#` (\nok 1;\n)', '#`(a) ok 1;', '=for comment\nold\n\nok 1;', '# #`(\nok 1;\n# )', '=pod\n\n=cut\nok 1;'])(
  '%j is live',
  (code) => {
    expect(isLive(`# L<A>\n${code}\n`)).toBe(true);
  },
);

test.each([
  ['#`「「 a 」\nok 1; 「「 b 」」 」」', false],
  ['#`「 a 」 ok 1;', true],
  ['#`« a\nok 1; »', false],
  ['#`「 a\n#`〈 b\nok 1;\n〉', false],
  ['#`😀\nok 1;\n😁', true],
])('wide brackets are paired : %j', (code, live) => {
  const text = `# L<A>\n${code}\n`;
  expect(isLive(text)).toBe(live);
});

test('a link inside a comment or Pod is live only if code follows that', () => {
  expect(isLive('#`[\n# L<A>\nok 1;\n]\n')).toBe(false);
  expect(isLive('=begin pod\nL<S01>\n=end pod\nok 1;\n')).toBe(true);
  expect(isLive('use strict;\n=pod\n\n# L<A>\n\nok 1;\n')).toBe(false);
});

test('a link with no comment mark is no code, whatever blank indents it', () => {
  const texts = [' ', '\u00a0', '\u3000'].map((blank) => `${blank}L<S01/a>\n`);
  expect(texts.map((text) => isLive(text))).toEqual([false, false, false]);
});

test('other languages have their own comments', () => {
  expect(isLive('// L<A>\n/* a();\n b(); */\n// c();\n', 'a.ts')).toBe(false);
  expect(isLive('glob("/*");\n// L<A>\n#a = 1;\n/* b */', 'a.ts')).toBe(true);
});

const SUITE = lines(
  '// L<A>',
  "describe('a', () => {",
  '  // L<B>',
  "  it('b', f);",
  "  it('c', () => {",
  '    // L<C>',
  '    f();',
  '  });',
  '});',
  '// L<D>',
  'f();',
  '// L<>',
  'g();',
);

test.each([
  ['link', ['1-2', '3-5', '6-9', '10-11']],
  ['test', ['1-9', '3-4', '5-8', '10-11']],
])('snippets by %s, where an empty link only ends one', (rule, expected) => {
  const { links, problems } = scanTest('a.js', SUITE, { snippets: rule });
  expect(links.map(({ snippetStart, snippetEnd }) => `${snippetStart}-${snippetEnd}`)).toEqual(expected);
  expect(problems).toEqual([]);
});
