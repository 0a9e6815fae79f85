/** Accents, Hebrew points, and Arabic vowel signs and stretching. In other scripts a mark makes another word. */
export const DIACRITIC = /(?:(?=\p{Mn})[\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0670]|\u0640)/u;
const DIACRITICS = new RegExp(DIACRITIC.source, 'gu');
/** Symbols are left alone, since ≠ is = with a mark. */
const OTHER_LETTERS = /(?:(?!\p{ASCII})[\p{L}\p{M}])+/gu;
/** Where Unicode has letters with these marks built in: Latin to Arabic, and the further Latin and Greek. */
const COMPOSED_RANGES = [
  [0x00c0, 0x06ff],
  [0x1e00, 0x1fff],
];

export function withoutDiacritics(text: string): string {
  return text.replace(OTHER_LETTERS, (letters) => letters.normalize('NFD').replace(DIACRITICS, '').normalize('NFC'));
}

/** What is compared, where neither case nor diacritics matter. */
export function folded(text: string): string {
  return withoutDiacritics(text.toLowerCase());
}

function listComposedForms(): Map<string, string> {
  const forms = new Map<string, string>();
  for (const [first, last] of COMPOSED_RANGES) {
    for (let code = first; code <= last; code++) {
      const composed = String.fromCharCode(code);
      const plain = withoutDiacritics(composed).toLowerCase();
      if (plain !== composed.toLowerCase()) forms.set(plain, (forms.get(plain) ?? '') + composed);
    }
  }
  return forms;
}

let composedForms: Map<string, string> | undefined;

/** The source of a pattern for a plain letter, with any diacritics or none. */
export function letterSource(letter: string): string {
  composedForms ??= listComposedForms();
  return `[${letter}${composedForms.get(letter.toLowerCase()) ?? ''}]${DIACRITIC.source}*`;
}
