import { isAscii, isUtf8, transcode } from 'node:buffer';
import { InputError } from '../problems/problem.ts';
import { guessEightBit, mayFitByChance } from './eight-bit.ts';
import { countOf } from './strings.ts';

/** A file's text, and what went wrong on the way to it. */
export interface Decoded {
  text: string;
  remark?: { message: string; line: number };
}

export type Utf16 = 'utf-16le' | 'utf-16be';

const SNIFFED_BYTES = 8000;

const FEWEST_BYTES_PER_CONTROL = 100;
const TAB = 9;
const CARRIAGE_RETURN = 13;
const SPACE = 32;

/** A test of the null character has one, among lines of plain text. */
function isTextWithStrayZeros(bytes: Buffer): boolean {
  const controls = bytes.filter((byte) => byte < TAB || (byte > CARRIAGE_RETURN && byte < SPACE));
  return controls.length * FEWEST_BYTES_PER_CONTROL <= bytes.length && bytes.includes('\n');
}

/** Tells UTF-16 by its byte-order mark or by the zero half of its ASCII characters. Refuses a binary file. */
export function detectUtf16(bytes: Buffer): Utf16 | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe && (bytes[2] !== 0 || bytes[3] !== 0)) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, SNIFFED_BYTES);
  if (!head.includes(0)) return undefined;

  const printableBesideZero = [0, 0];
  for (let at = 0; at + 1 < head.length; at += 2) {
    const [first, second] = [head[at], head[at + 1]];
    if (first === 0 && second === 0) throw new InputError('it is a binary file');
    if (second === 0 && first >= 9 && first < 127) printableBesideZero[0]++;
    if (first === 0 && second >= 9 && second < 127) printableBesideZero[1]++;
  }
  if (printableBesideZero[0] > head.length / 4) return 'utf-16le';
  if (printableBesideZero[1] > head.length / 4) return 'utf-16be';
  if (isTextWithStrayZeros(head)) return undefined;
  throw new InputError('it is a binary file');
}

/** A lone CR ends a line only in a file whose lines mostly end so. In any other, it is data. */
function endsLinesWithCr(text: string): boolean {
  return countOf('\r', text) - countOf('\r\n', text) > countOf('\n', text);
}

/** Each line with its own line end. */
export function wholeLines(text: string): string[] {
  return text.split(endsLinesWithCr(text) ? /(?<=\n|\r(?!\n))/ : /(?<=\n)/);
}

export function hasUtf8Mark(bytes: Buffer): boolean {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
}

export function unifyLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(endsLinesWithCr(text) ? /\r\n?/g : /\r\n/g, '\n') : text;
}

/** The text of a file in any saved form, with LF line ends and no byte-order mark. */
export function decode(bytes: Buffer): string {
  const utf16 = detectUtf16(bytes);
  if (utf16) return unifyLineEnds(new TextDecoder(utf16).decode(bytes));
  const body = hasUtf8Mark(bytes) ? bytes.subarray(3) : bytes;
  if (isAscii(body)) return unifyLineEnds(body.toString('latin1'));
  // This is several times as fast as `toString()`.
  const utf8 = isUtf8(body) ? transcode(body, 'utf8', 'utf16le').toString('utf16le') : undefined;
  if (utf8 !== undefined && !mayFitByChance(utf8)) return unifyLineEnds(utf8);
  const undecoded = body.toString('latin1');
  return unifyLineEnds(guessEightBit(undecoded).decode(undecoded));
}
