// Here a string of "bytes" has one character for each byte, as Latin-1 decoding gives.

// Some Node releases decode windows-1252 as Latin-1, and none encodes it, so the difference stands here.
const CP1252_FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const NON_ASCII = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

export interface EightBit {
  decode(bytes: string): string;
  /** Undefined where the encoding lacks one of the characters. */
  encode(text: string): string | undefined;
  /** How many bytes the first `length` characters take. */
  bytesFor(length: number, bytes: string): number;
}

export const CP1252: EightBit = {
  decode: (bytes) => bytes.replace(/[\x80-\x9f]/g, (byte) => CP1252_FROM_0X80[byte.charCodeAt(0) - 0x80]),
  encode(text) {
    const bytes = text.replace(/[\u0100-\uffff]/g, (char) => {
      const index = CP1252_FROM_0X80.indexOf(char);
      return index < 0 ? char : String.fromCharCode(0x80 + index);
    });
    return /[\u0100-\uffff]/.test(bytes) ? undefined : bytes;
  },
  bytesFor: (length) => length,
};

/** UTF-8 in which a stray byte is CP1252, as text pasted in from an old file leaves it. */
const LENIENT_UTF8: EightBit = {
  decode: (bytes) =>
    bytes.replace(NON_ASCII, (piece) =>
      piece.length > 1 ? Buffer.from(piece, 'latin1').toString() : CP1252.decode(piece),
    ),
  encode: (text) => Buffer.from(text).toString('latin1'),
  bytesFor(length, bytes) {
    let extra = 0;
    for (const { 0: piece, index } of bytes.matchAll(NON_ASCII)) {
      if (index - extra >= length) break;
      extra += piece.length - this.decode(piece).length;
    }
    return length + extra;
  },
};

/** The end of a word in capitals and then a quote or dash, as in `CAFÉ”`, which UTF-8 would read as a rare letter. */
const CHANCE_PAIR = /(?<=[A-Z]{2})[\xc7-\xca][\x85\x91-\x94\x96\x97]/g;

/** Whether text that was read as UTF-8 may have such a pair. */
export function mayFitByChance(text: string): boolean {
  return /[\u01c5-\u0297](?<=[A-Z]{2}.)/.test(text);
}

/** A file is CP1252 where more of its non-ASCII bytes stand alone than form UTF-8. Of equals, a pair must be a common one. */
export function guessEightBit(bytes: string): EightBit {
  let strays = 2 * (bytes.match(CHANCE_PAIR)?.length ?? 0);
  let [isValid, hasCommonPair] = [true, false];
  for (const [piece] of bytes.matchAll(NON_ASCII)) {
    strays += piece.length > 1 ? -1 : 1;
    isValid &&= piece.length > 1;
    hasCommonPair ||= piece.length > 2 || (piece.length === 2 && piece < '\xc6');
  }
  return strays > 0 || (strays === 0 && !isValid && !hasCommonPair) ? CP1252 : LENIENT_UTF8;
}
