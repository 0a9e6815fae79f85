import fc from 'fast-check';
import { parseInChunks } from '../../src/spec/markdown/chunks.ts';
import { FUZZ, landing, matcherFor, parse, sketch, textFrom } from '../support/documents.js';
import { MARKUP_PIECES } from '../support/markup.js';

test('headings get the anchors that GitHub gives them', async () => {
  const { document } = await parse('Doc.md', 'Top\n===\n\n## The `a.b` *call*!\n\n## The a.b call\n');
  expect(document.sections.map(({ title, heading }) => [title, heading.data.anchor])).toEqual([
    ['Top', 'top'],
    ['The `a.b` *call*!', 'the-ab-call'],
    ['The a.b call', 'the-ab-call-1'],
  ]);
});

test('a reference finds its definition in another chunk, but not one in a code block', async () => {
  const filler = 'Some words.\n\n'.repeat(1000);
  const { document } = await parse(
    'Doc.md',
    `[a] and [b]\n\n${filler}\`\`\`\n[b]: no\n\n${filler}\`\`\`\n\n[A]: yes\n`,
  );
  expect(sketch(document.tree.children[0])).toBe('paragraph(link:yes:a(a) and [b])');
  expect(document.tree.children.at(-2)).toMatchObject({
    type: 'code',
    position: { start: { line: 2003 }, end: { line: 4006 } },
  });
});

test.each(['> a', '*a*', 'é', '| a |', '[a]'])('blocks that start as %j does are not parsed all at once', (block) => {
  // Together they have more lines than one chunk may.
  expect(parseInChunks(`${block}\n\n\n\n\n\n`.repeat(2000)).children).toHaveLength(2000);
});

test('a block past a limit is refused with a line near its start', () => {
  const text = `${'Some words.\n\n'.repeat(1000)}${'- a\n'.repeat(3001)}`;
  expect(() => parseInChunks(text, 1)).toThrow(expect.objectContaining({ line: 1999 }));
});

test('chunks give the blocks that the whole text does', () => {
  const blocks = (text, chunkLength) =>
    parseInChunks(text, chunkLength).children.map(({ type, position }) => [type, position.start]);
  fc.assert(
    fc.property(
      textFrom([...MARKUP_PIECES['Doc.md'], '\n\n', '\n\n', '>', '1. ', '<div>', '<!--', '-->', '=', '~~~']),
      (text) => {
        expect(blocks(`${text}\n`, 1)).toEqual(blocks(`${text}\n`, Infinity));
      },
    ),
    FUZZ,
  );
});

test.each([
  [
    'Write:\n\n    !!! note\n        Text\n\n    :::tip\n    More\n    :::\n',
    '!!! note\n    Text\n\n:::tip\nMore\n:::',
  ],
  ['- Write:\n\n      <div markdown>\n      === "Tab"\n', '<div markdown>\n=== "Tab"'],
  ['!!! note\n\n    Write:\n\n        ??? tip\n', '??? tip'],
])('indented code is shown as written: %j', async (text, code) => {
  const { document } = await parse('Doc.md', text);
  expect(document.sections[0].blocks.at(-1)).toMatchObject({ type: 'code', value: code });
});

test('an admonition that is indented under an item is no code', async () => {
  const { document } = await parse('Doc.md', '1. One\n\n    !!! note\n        Text\n');
  expect(document.tree.children[0].children[0].children[1].data.alert).toBe('note');
});

test('a heading in HTML is a section, and takes no anchor from a heading in Markdown', async () => {
  const text =
    '<h2 align="center">Rules</h2>\n\nOne.\n\n## Rules\n\n<table><tr><td><h3>Cell</h3></table>\n\n<h3 id="own">More</h3>\n';
  const { document } = await parse('Doc.md', text);
  expect(document.sections.map(({ title, heading, blocks }) => [title, heading.data.anchor, blocks.length])).toEqual([
    ['Rules', 'rules-1', 1],
    ['Rules', 'rules', 1],
    ['More', 'own', 0],
  ]);
});

test('text below a heading in HTML can be linked by the heading in Markdown above it too', async () => {
  const matcher = await matcherFor({ 'Doc.md': '# Outer\n\n<h2>Inner</h2>\n\nWords.\n' });
  const links = ['L<Doc/Inner/Words>', 'L<Doc/Outer/Words>', 'L<Doc/Outer>'];
  expect(links.map((link) => landing(matcher, link))).toEqual(['exact 5-5', 'exact 5-5', 'exact 1-1']);
});
