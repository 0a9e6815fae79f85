import { isAsciiText, squeeze } from './strings.ts';

/** Chinese and Japanese letters and punctuation. Korean puts spaces between its words, so it is not among them. */
const UNSPACED = [
  '\\u2e80-\\u2fdf', // radicals
  '\\u3001-\\u312f', // punctuation, kana and bopomofo
  '\\u31f0-\\u31ff', // small kana
  '\\u3400-\\u9fff', // ideographs
  '\\uf900-\\ufaff', // compatibility ideographs
  '\\uff01-\\uff9f', // full-width and half-width forms
  '\\u{20000}-\\u{3ffff}', // rare ideographs
].join('');
const SPACE_BESIDE_UNSPACED = new RegExp(`(?<=[${UNSPACED}]) | (?=[${UNSPACED}])`, 'gu');
const WORD = new RegExp(`[${UNSPACED}]|[^\\s${UNSPACED}]+`, 'gu');

/** The soft hyphen, the zero-width space and the word joiner only say where a line may break. */
const WRAPPING_HINT = /[\u00ad\u200b\u2060]/g;
const SINGLE_QUOTE = /[‘’‚‛]/g;
const DOUBLE_QUOTE = /[“”„‟]/g;
/** From the hyphen to the horizontal bar, and the minus sign. */
const HYPHEN = /[\u2010-\u2015\u2212]/g;

/** A text on one line. Chinese and Japanese may be wrapped between any two characters, so a space there is none. */
export function unwrapped(text: string): string {
  const line = squeeze(text);
  return isAsciiText(line) ? line : line.replace(SPACE_BESIDE_UNSPACED, '');
}

/** A text with the quotes and the hyphen of a typewriter. */
export function typewritten(text: string): string {
  if (isAsciiText(text)) return text;
  return text
    .normalize()
    .replace(WRAPPING_HINT, '')
    .replace(SINGLE_QUOTE, "'")
    .replace(DOUBLE_QUOTE, '"')
    .replace(HYPHEN, '-');
}

/** What stands between spaces, and in Chinese and Japanese each character. */
export function splitWords(text: string): string[] {
  return text.match(WORD) ?? [];
}
