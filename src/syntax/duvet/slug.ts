/** The Latin letters that are no plain letter with an accent. */
const IN_ASCII: Partial<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ł: 'l',
  ħ: 'h',
  ı: 'i',
  ŋ: 'ng',
};
const ACCENT_ON_LATIN = /(?<=[a-z])\p{M}+/giu;

/** duvet's anchor for a title: its letters in ASCII, and one dash for whatever else. Other scripts stay as they are. */
export function slugOf(title: string): string {
  const plain = title.normalize('NFKD').replace(ACCENT_ON_LATIN, '').normalize().toLowerCase();
  const words = plain.replace(/[^ -~]/g, (letter) => IN_ASCII[letter] ?? letter).match(/[\p{L}\p{N}]+/gu);
  return (words ?? []).join('-');
}
