import { indentOf } from '../text/strings.ts';

/** Offsets in a text. */
export interface Span {
  from: number;
  to: number;
}

const ABBREVIATION = String.raw`\b(?:e\.g|i\.e|cf|vs|Sec|Fig|al|U\.[SK])`;
const SPACED_END = String.raw`(?<!${ABBREVIATION})[.!?؟۔।][)"'”’]*(?=\s+\S)`;
/** Translations put the English keyword in brackets, before the full stop or after it. */
const KEYWORD_AFTER = String.raw`\s?[(（][A-Z ]{3,15}[)）]`;
/** Chinese and Japanese put no space after a sentence. */
const UNSPACED_END = String.raw`(?:[。｡！？]|．(?!\p{N}))[)）」』”]*(?:${KEYWORD_AFTER})?`;
const SENTENCE_END = new RegExp(`${SPACED_END}|${UNSPACED_END}`, 'gu');

/** All the sentences of a text, without the space between them. */
export function sentencesIn(text: string): Span[] {
  const ends = [...text.matchAll(SENTENCE_END)].map(({ 0: mark, index }) => index + mark.length);
  return [...ends, text.trimEnd().length].flatMap((to, index) => {
    const start = ends[index - 1] ?? 0;
    const from = start + indentOf(text.slice(start, to));
    return from < to ? { from, to } : [];
  });
}
