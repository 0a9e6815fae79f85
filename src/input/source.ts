import { isUtf8 } from 'node:buffer';
import { decode, hasUtf8Mark } from './decode.ts';
import { isAsciiText } from './text.ts';

/**
 * A text that is decoded part by part. One wide character doubles the size of a whole string and slows
 * all work on it, so parts that are decoded apart are smaller and faster, and most are never decoded.
 */
export class Source {
  /** What offsets count in: the text, or one character for each of its bytes. Look only for ASCII in it. */
  readonly raw: string;
  readonly isDecoded: boolean;

  constructor(raw: string, isDecoded = true) {
    this.raw = raw;
    this.isDecoded = isDecoded;
  }

  /** Left out of the published types, which must not need those of Node. @internal */
  static of(bytes: Buffer): Source {
    const raw = bytes.toString('latin1');
    // In UTF-8 with LF line ends and no mark, decoding moves no line.
    const isPlain = !hasUtf8Mark(bytes) && !raw.includes('\0') && !raw.includes('\r') && isUtf8(bytes);
    return isPlain ? new Source(raw, false) : new Source(decode(bytes));
  }

  slice(from: number, to: number): string {
    const part = this.raw.slice(from, to);
    return this.isDecoded || isAsciiText(part) ? part : Buffer.from(part, 'latin1').toString();
  }

  /** The UTF-16 unit that starts at an offset, and takes up to three bytes there. */
  characterAt(offset: number): string {
    return this.slice(offset, offset + 3).charAt(0);
  }

  /** A text as it would stand in `raw`. */
  asRaw(text: string): string {
    return this.isDecoded || isAsciiText(text) ? text : Buffer.from(text).toString('latin1');
  }

  whole(): string {
    return this.slice(0, this.raw.length);
  }
}
