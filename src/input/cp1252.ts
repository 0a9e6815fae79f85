// Some Node releases decode windows-1252 as Latin-1, and none encodes it, so the difference stands here.
const FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function decodeCp1252(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (char) => FROM_0X80[char.charCodeAt(0) - 0x80]);
}

/** Undefined when the text has a character that CP1252 lacks. */
export function encodeCp1252(text: string): Buffer | undefined {
  const codes = [...text].map((char) => {
    const special = FROM_0X80.indexOf(char);
    return special >= 0 ? 0x80 + special : char.codePointAt(0)!;
  });
  return codes.every((code) => code <= 0xff) ? Buffer.from(codes) : undefined;
}
