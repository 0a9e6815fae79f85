import { indentOf } from '../text/strings.ts';
import { levelOf } from './keywords.ts';

/** Offsets in a text. */
export interface Span {
  from: number;
  to: number;
}

/** Stands for a break that the reader sees, as against the end of a line in the source. */
export const LINE_BREAK = '\u2028';

const FINAL_ABBREVIATION = String.raw`\b(?:al|U\.[SK])`;
const ABBREVIATION = String.raw`\b(?:e\.g|i\.e|cf|vs|Sec|Fig)|${FINAL_ABBREVIATION}`;
const BEFORE_A_START = String.raw`(?=\s+[^\s\p{Ll}])`;
/** Footnotes and citations may follow the full stop. */
const NOTE_MARKS = String.raw`(?:\[[^[\]]{1,40}\]|[⁰¹²³⁴-⁹†‡]){1,9}`;
const SPACED_END = String.raw`(?<!${ABBREVIATION})[.!?؟۔।][)"'”’]*(?:(?=\s+\S)|${NOTE_MARKS}${BEFORE_A_START})`;
/** Translations put the English keyword in brackets, before the full stop or after it. */
const KEYWORD_AFTER = String.raw`\s?[(（][A-Z ]{3,15}[)）]`;
/** Chinese and Japanese put no space after a sentence. */
const UNSPACED_END = String.raw`(?:[。｡！？]|．(?!\p{N}))[)）」』”]*(?:${KEYWORD_AFTER})?`;
const SENTENCE_END = new RegExp(`${SPACED_END}|${UNSPACED_END}`, 'gu');
/** A raised number is digits in the text, with or without a `^`. */
const NOTE_NUMBER = String.raw`(?<=\p{Ll}{2}|[)\]])[.!?]\^?\d{1,3}(?:,\d{1,3})*`;
const POSSIBLE_END = new RegExp(
  String.raw`(?:${FINAL_ABBREVIATION}\.|${NOTE_NUMBER})${BEFORE_A_START}|${LINE_BREAK}`,
  'gu',
);

function endsIn(text: string, end: RegExp): number[] {
  return [...text.matchAll(end)].map(({ 0: mark, index }) => index + mark.length);
}

/** The possible ends in a sentence that stand between two rules, which must not be taken for one. */
function endsBetweenRules(sentence: string): number[] {
  const possible = endsIn(sentence, POSSIBLE_END);
  if (possible.length === 0 || !levelOf(sentence)) return [];
  const starts = [0, ...possible];
  const startsOfRules = starts.filter((start, index) => levelOf(sentence.slice(start, starts.at(index + 1))));
  return startsOfRules.slice(1);
}

function cutAt(ends: number[], text: string, whole: Span): Span[] {
  const starts = [0, ...ends].map((end) => whole.from + end);
  return starts.flatMap((start, index) => {
    const piece = text.slice(start, starts.at(index + 1) ?? whole.to);
    const span = { from: start + indentOf(piece), to: start + piece.trimEnd().length };
    return span.from < span.to ? span : [];
  });
}

/** All the sentences of a text, without the space between them. */
export function sentencesIn(text: string): Span[] {
  const sure = cutAt(endsIn(text, SENTENCE_END), text, { from: 0, to: text.length });
  return sure.flatMap((span) => cutAt(endsBetweenRules(text.slice(span.from, span.to)), text, span));
}
