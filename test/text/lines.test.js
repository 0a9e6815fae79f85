import fc from 'fast-check';
import { LineIndex } from '../../src/text/lines.ts';
import { FUZZ, textFrom } from '../support/documents.js';

test('offsets get their lines in any order', () => {
  fc.assert(
    fc.property(textFrom(['a', 'bc', '\n']), fc.array(fc.nat()), (text, numbers) => {
      const offsets = numbers.map((number) => number % (text.length + 1));
      const index = new LineIndex(text);
      expect(offsets.map((offset) => index.lineAt(offset))).toEqual(
        offsets.map((offset) => text.slice(0, offset).split('\n').length),
      );
    }),
    FUZZ,
  );
});
