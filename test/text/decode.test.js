import fc from 'fast-check';
import { decode } from '../../src/text/decode.ts';
import { decodePod } from '../../src/text/pod-encoding.ts';
import { FUZZ } from '../support/documents.js';
import { SAVED_FORMS } from '../support/saved-forms.js';

const TEXT = 'café costs 5 €\nsecond line\n';

test.each(Object.keys(SAVED_FORMS))('%s gives the clean text', (form) => {
  expect(decode(SAVED_FORMS[form](TEXT))).toBe(TEXT);
});

test('a lone CR among LF line ends is data', () => {
  expect(decode(Buffer.from('a\rb\nc\n'))).toBe('a\rb\nc\n');
});

test('one stray byte does not garble a UTF-8 file', () => {
  expect(decode(Buffer.concat([Buffer.from('é\nü '), Buffer.from('\xe9\n', 'latin1')]))).toBe('é\nü é\n');
});

test('a binary file is refused', () => {
  expect(() => decode(Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1'))).toThrow('binary');
});

test('any bytes give text or a refusal', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 40 }), (bytes) => {
      try {
        return typeof decode(Buffer.from(bytes)) === 'string';
      } catch (error) {
        return error.name === 'InputError';
      }
    }),
    FUZZ,
  );
});

test.each([
  ['koi8-r', '\xc4\xc1', 'да', 0],
  ['shiftjis', '\x82\xa0', 'あ', 0],
  ['latin-1', '\xc3\xa9', 'Ã©', 0],
  ['utf8', '\xe9', 'é', 1],
  ['nonesuch', '\xc3\xa9', 'é', 1],
])('=encoding %s', (name, bytes, text, warnings) => {
  const decoded = decodePod(Buffer.from(`\n=encoding ${name}\n\n${bytes}`, 'latin1'));
  expect(decoded.text.split('\n').at(-1)).toBe(text);
  expect(decoded.remark?.line).toBe(warnings ? 2 : undefined);
});

test('a null character among lines of text makes no binary file', () => {
  const text = `${'// A line of a test.\n'.repeat(10)}check('\0');\n`;
  expect(decode(Buffer.from(text))).toBe(text);
});
