import { FUNCTION_WORDS } from '../text/phrases.ts';

const TOKEN = /[\p{L}\p{N}_]+|[^\s\p{L}\p{N}_.,;"'`()]+/gu;
const LONGEST_TEXT = 20_000;

function stem(word: string): string {
  if (word.length < 4) return word;
  const singular = word.endsWith('s') && !word.endsWith('ss') ? word.slice(0, -1) : word;
  if (singular.length < 5) return singular;
  return singular.slice(
    0,
    singular.endsWith('ing') ? -3 : singular.endsWith('ed') ? -2 : singular.endsWith('e') ? -1 : undefined,
  );
}

/** Words in a form that survives a change of case or ending, and runs of symbols, which operators are. */
export function wordsIn(text: string): string[] {
  return (text.slice(0, LONGEST_TEXT).toLowerCase().match(TOKEN) ?? []).map(stem);
}

/** Where each of `wordsIn(text)` stands. */
export function wordSpans(text: string): { from: number; to: number }[] {
  return [...text.slice(0, LONGEST_TEXT).matchAll(TOKEN)].map((match) => ({
    from: match.index,
    to: match.index + match[0].length,
  }));
}

const IDENTIFIER = /\b[A-Za-z\d]+(?:[-_]+[A-Za-z\d]+)+|\b[A-Za-z]*[a-z][A-Z][A-Za-z\d]*/g;

/** A name such as `maxStreamData` or `is-prime` as its words. */
export function spacedOut(text: string): string {
  return text.replace(/([a-z](?=[A-Z])|[A-Z](?=[A-Z][a-z]{2}))|([A-Za-z\d])[-_]+(?=[A-Za-z\d])/g, '$1$2 ');
}

/** The words of a name that say something. Words such as `not` and `while` do where the name has no others. */
export function tellingWords(words: string[]): string[] {
  const telling = words.filter((word) => !FUNCTION_WORDS.has(word));
  return telling.length > 0 ? telling : words;
}

/** What a search goes by: words and operators, each two in a row, and whole identifiers. */
export function termsIn(text: string): string[] {
  const words = wordsIn(spacedOut(text));
  const terms = words.filter((word) => !FUNCTION_WORDS.has(word));
  const count = terms.length;
  for (let at = 1; at < count; at++) terms.push(`${terms[at - 1]} ${terms[at]}`);
  for (const name of text.slice(0, LONGEST_TEXT).match(IDENTIFIER) ?? [])
    terms.push(name.toLowerCase().replace(/[-_]/g, ''));
  return terms;
}
