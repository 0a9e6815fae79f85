import { DIACRITIC, letterSource, withoutDiacritics } from '../diacritics.ts';

export const WORD = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*/gu;
const WORD_CHARACTER = /[\p{L}\p{N}_]/u;
/** These are written without spaces, so a word may start anywhere. */
const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}]/u;
const QUOTED = /["“”]([^"“”]+)["“”]/g;

export interface Query {
  /** All that was typed, less the quotes. */
  text: string;
  /** What must stand in a hit as it was typed: quoted phrases, and words with symbols. */
  required: RegExp[];
  /** Whether a hit may have words that only start like those typed, or nearly so. */
  isLoose: boolean;
}

export function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

function needsEdge(character: string): boolean {
  return WORD_CHARACTER.test(character) && !UNSPACED.test(character);
}

function wordSource(word: string): string {
  return escaped(word).replace(/\p{L}/gu, letterSource);
}

/** The source of a pattern for some words as they stand, whatever their diacritics and the white space between them. */
export function phraseSource(written: string): string {
  const phrase = withoutDiacritics(written) || written;
  const before = needsEdge(phrase[0]) ? `(?<!${WORD_CHARACTER.source}${DIACRITIC.source}*)` : '';
  const after = needsEdge(phrase[phrase.length - 1]) ? `(?!${DIACRITIC.source}*${WORD_CHARACTER.source})` : '';
  return before + phrase.split(/\s+/).map(wordSource).join('\\s+') + after;
}

export function phrasePattern(phrase: string): RegExp {
  return new RegExp(phraseSource(phrase), 'iu');
}

export function parseQuery(typed: string): Query {
  const quoted = [...typed.matchAll(QUOTED)].map(([, phrase]) => phrase.trim()).filter(Boolean);
  const others = typed.replace(QUOTED, ' ').split(/\s+/).filter(Boolean);
  const symbols = others.filter((word) => !WORD_CHARACTER.test(word));
  return {
    text: typed.replace(QUOTED, '$1').trim() || typed,
    required: [...quoted, ...symbols].map(phrasePattern),
    isLoose: others.length > 0,
  };
}
