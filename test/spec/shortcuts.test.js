import fc from 'fast-check';
import { Source } from '../../src/input/source.ts';
import { parseBlocks } from '../../src/spec/pod5/blocks.ts';
import { phrasing, scannedPhrasing } from '../../src/spec/pod5/inline.ts';
import { withLetters } from '../../src/spec/pod6/letters.ts';
import { FUZZ, textFrom } from '../support/documents.js';
import { MARKUP_PIECES } from '../support/markup.js';

function parsed(source) {
  const warnings = [];
  return [parseBlocks(source, (...warning) => warnings.push(warning)), warnings];
}

test('Pod 5 parses the same from its bytes as from its text', () => {
  fc.assert(
    fc.property(textFrom([...MARKUP_PIECES['Doc.pod'], '\xa0', 'à', '→', '😀', ' \n']), (text) => {
      expect(parsed(Source.of(Buffer.from(text)))).toEqual(parsed(new Source(text)));
    }),
    FUZZ,
  );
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
