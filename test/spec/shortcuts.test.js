import fc from 'fast-check';
import { Source } from '../../src/input/source.ts';
import { outline } from '../../src/spec/outline.ts';
import { parseDocument } from '../../src/spec/parse.ts';
import { parseBlocks } from '../../src/spec/pod5/blocks.ts';
import { phrasing, scannedPhrasing } from '../../src/spec/pod5/inline.ts';
import { withLetters } from '../../src/spec/pod6/letters.ts';
import { FUZZ, textFrom } from '../support/documents.js';
import { MARKUP_PIECES } from '../support/markup.js';

function parsed(source, wants) {
  const warnings = [];
  return [parseBlocks(source, (...warning) => warnings.push(warning), wants), warnings];
}

test('Pod 5 parses the same from its bytes as from its text', () => {
  fc.assert(
    fc.property(textFrom([...MARKUP_PIECES['Doc.pod'], '\xa0', 'à', '→', '😀', ' \n']), (text) => {
      expect(parsed(Source.of(Buffer.from(text)))).toEqual(parsed(new Source(text)));
    }),
    FUZZ,
  );
});

function withPlainPoints(node) {
  return { ...node, position: [node.position.start, node.position.end].map(({ line, column }) => [line, column]) };
}

function asData({ from, to, source, node, block }) {
  return { from, to, source, node: withPlainPoints(node), block: withPlainPoints(block) };
}

test('passages have the paragraphs and warnings of a full parse', () => {
  const items = [
    '\n\n=over\n\n',
    '\n\n=item a',
    '\n\n=item *',
    '\n\n=item * ',
    '\n\n=item 1',
    '\n\n=back',
    '\n \n',
    '\n\n ',
    '=',
  ];
  fc.assert(
    fc.property(textFrom([...MARKUP_PIECES['Doc.pod'], ...items, ...items]), (text) => {
      const [whole, skimmed] = [undefined, () => true].map((wants) => {
        const [tree, warnings] = parsed(Source.of(Buffer.from(`=pod\n\n${text}`)), wants);
        return [outline(tree).map(({ title, from, paragraphs }) => [title, from, paragraphs.map(asData)]), warnings];
      });
      expect(skimmed).toEqual(whole);
    }),
    FUZZ,
  );
});

test.each(['B<', 'B<a C<b> ', 'C<< > '])('a check refuses the same depth of %s as a build', async (opener) => {
  const entry = { file: 'Doc.pod' };
  const verdicts = (depth) => {
    const bytes = Buffer.from(`=head1 A\n\nword\n\n${opener.repeat(depth)}\n`);
    return Promise.all(
      [undefined, ['A']].map((titles) =>
        parseDocument(entry, bytes, [], titles).then(
          () => 'read',
          ({ line }) => line,
        ),
      ),
    );
  };
  expect(await verdicts(99)).toEqual(['read', 'read']);
  expect(await verdicts(101)).toEqual([5, 5]);
});

test('simple codes are read as the scanner reads them', () => {
  const pieces = fc.constantFrom('a', ' ', '\n', 'C<a>', 'B<b c>', 'I< >', 'C<', 'F<', '<', '>', 'C');
  fc.assert(
    fc.property(fc.array(pieces, { minLength: 1, maxLength: 6 }), (some) => {
      const node = { type: 'paragraph', children: [], data: { source: some.join('') } };
      expect(phrasing(node)).toEqual(scannedPhrasing(node));
    }),
    FUZZ,
  );
});

test.each([
  ['a1-b', 'a1'],
  ['é٣-b', 'é٣'],
  ['→a', undefined],
])('letters and digits are those of any script: %s', (text, name) => {
  expect(withLetters(String.raw`^[\p{L}][\p{L}\p{N}]*`)(text).exec(text)?.[0]).toBe(name);
});
