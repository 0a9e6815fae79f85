import { typewritten } from '../text/typography.ts';

const LETTER = String.raw`\p{L}`;
const POSSESSIVE = String.raw`['’]s\b`;
const DECIMAL_NUMBER = String.raw`\p{N}+(?:[.,]\p{N}+)+`;
/** With the end of a contraction, as in `can't`. */
const WORD = String.raw`[${LETTER}\p{M}\p{N}_]+(?:(?!${POSSESSIVE})['’]${LETTER}+)?`;

const CLAUSE_END = String.raw`[.,;:]+(?=[\s)"']|$)`;
const QUOTE_MARK = '["\'`‘’“”]';
const HYPHEN_IN_WORD = String.raw`(?<=${LETTER})[-\u2010\u2011](?=${LETTER})`;
const ASIDE_START = String.raw`(?<!\S)\((?=${LETTER}{2})`;
const ASIDE_END = String.raw`(?<=${LETTER}{2}[.'"]?)\)(?![^\s.,;:])`;
const PUNCTUATION = [CLAUSE_END, QUOTE_MARK, HYPHEN_IN_WORD, ASIDE_START, ASIDE_END].join('|');

/** Any other sign, such as an operator, counts as a word. */
const TOKEN = new RegExp(String.raw`${POSSESSIVE}|${DECIMAL_NUMBER}|${WORD}|(?<punctuation>${PUNCTUATION})|\S`, 'gu');

interface Word {
  word: string;
  from: number;
  to: number;
}

/** Keyphrases as a text has them. */
export interface Phrases {
  phrases: string[];
  /** The offsets of them all, where no other words stand between them. */
  stretch?: { from: number; to: number };
}

/** The words of a text in lower case, without the punctuation of prose. */
function wordsOf(text: string): Word[] {
  const tokens = [...text.matchAll(TOKEN)].filter(({ groups }) => groups?.punctuation === undefined);
  return tokens.map(({ 0: written, index }) => ({
    word: typewritten(written).toLowerCase(),
    from: index,
    to: index + written.length,
  }));
}

/** Whether two texts differ in nothing but punctuation and case. */
export function hasSameWords(one: string, other: string): boolean {
  const spaced = (text: string): string => wordsOf(text).reduce((line, { word }) => `${line} ${word}`, '');
  return spaced(one) === spaced(other);
}

/** Finds keyphrases in a text, in their order, whatever their punctuation and case. */
export function findSameWords(keyphrases: string[], text: string): Phrases | undefined {
  const words = wordsOf(text);
  const runs: Word[][] = [];
  let next = 0;
  let isUnbroken = true;
  for (const wanted of keyphrases.map(wordsOf)) {
    if (wanted.length === 0) return undefined;
    const standsAt = (start: number): boolean => wanted.every(({ word }, by) => words.at(start + by)?.word === word);
    const start = words.findIndex((_, index) => index >= next && standsAt(index));
    if (start < 0) return undefined;
    if (runs.length > 0 && start > next) isUnbroken = false;
    next = start + wanted.length;
    runs.push(words.slice(start, next));
  }
  if (runs.length === 0) return undefined;
  const spanOf = (run: Word[]): { from: number; to: number } => ({ from: run[0].from, to: run[run.length - 1].to });
  const phrases = runs.map(spanOf).map(({ from, to }) => text.slice(from, to));
  return { phrases, stretch: isUnbroken ? spanOf(runs.flat()) : undefined };
}
