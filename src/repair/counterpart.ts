import { runsIn } from '../collections.ts';
import { sourceBetween } from '../match/quote.ts';
import { textsOf } from '../match/texts.ts';
import type { Place } from '../match/verdict.ts';
import { align } from '../search/align.ts';
import { wordsIn, wordSpans } from '../search/words.ts';
import type { Address } from '../syntax/link.ts';

export interface Stretch {
  from: number;
  to: number;
}

/** How many words may have been put into a phrase, or in the place of those at its ends. */
const LONGEST_INSERT = 4;
/** The share of a phrase, by its letters, that has to be left. */
const LEAST_LEFT = 0.3;
const WEIGHT_OF_ANY_WORD = 2;
/** How far below its first paragraph a quote is looked for: in lines, and in characters more than its own. */
const QUOTE_REACH = { lines: 200, characters: 50 };

const CLAUSE_BORDER = /[.,;:()]\s/;
const END_OF_WORD = /\s|[.,;:](?:\s|$)|$/;

/** The text that a link's words are held against. A quote's is the source, which may go on below its first paragraph. */
export function textFor({ pattern, isQuote }: Address, { document, section, paragraph }: Place): string {
  if (!paragraph) return '';
  if (!isQuote) return textsOf(document).exact(paragraph)[0];
  const sectionEnd = section?.paragraphs.at(-1)?.to ?? paragraph.to;
  const own = sourceBetween(document, paragraph.from, paragraph.to);
  const rest = sourceBetween(document, paragraph.to + 1, Math.min(paragraph.to + QUOTE_REACH.lines, sectionEnd));
  return `${own} ${rest.slice(0, pattern.length + QUOTE_REACH.characters)}`;
}

/** Where much was inserted into a phrase, the longest of its parts stands for it. */
function longestRun(hits: number[]): number[] {
  const runs = runsIn(hits, (before, at) => at - before <= LONGEST_INSERT + 1);
  return runs.reduce((longest, run) => (run.length > longest.length ? run : longest));
}

/** Goes from a word over as many as a phrase has lost at that end, but not out of the clause. */
function widened(text: string, spans: Stretch[], start: number, step: 1 | -1, lost: number): number {
  let at = start;
  for (let more = Math.min(lost, LONGEST_INSERT); more > 0 && spans[at + step]; more--) {
    const [left, right] = step > 0 ? [spans[at], spans[at + 1]] : [spans[at - 1], spans[at]];
    if (CLAUSE_BORDER.test(text.slice(left.to, right.from))) break;
    at += step;
  }
  return at;
}

/** A phrase that stops inside `foo()` or `Order::Less` would be hard to read. */
function inWholeWords(text: string, from: number, to: number): Stretch {
  let start = from;
  while (start > 0 && /\S/.test(text[start - 1])) start--;
  return { from: start, to: to + text.slice(to).search(END_OF_WORD) };
}

/** The stretch of a text that a phrase became, with the words that took the place of its first and last. */
export function counterpart(phrase: string, text: string): Stretch | undefined {
  const wanted = wordsIn(phrase);
  const weights = wanted.map((word) => WEIGHT_OF_ANY_WORD + word.length);
  const { found, quality } = align(wanted, weights, wordsIn(text));
  if (quality < LEAST_LEFT) return undefined;
  const hits = longestRun(found.filter((at) => at >= 0));
  const [firstHit, lastHit] = [hits[0], hits[hits.length - 1]];
  const spans = wordSpans(text);
  let first = widened(text, spans, firstHit, -1, found.indexOf(firstHit));
  let last = widened(text, spans, lastHit, 1, found.length - 1 - found.indexOf(lastHit));
  // A new name comes with its version, as in "Perl 6".
  const isNumber = (at: number): boolean => at < spans.length && /\d/.test(text[spans[at].from]);
  if (first < firstHit && first > 0 && isNumber(first)) first--;
  if (last > lastHit && isNumber(last + 1)) last = widened(text, spans, last, 1, 1);
  return inWholeWords(text, spans[first].from, spans[last].to);
}
