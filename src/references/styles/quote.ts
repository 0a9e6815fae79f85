import { squeeze } from '../../text/strings.ts';
import type { Hit } from '../test-text.ts';

/** Fewer words in quotes are more likely a name or a value. */
const FEWEST_WORDS = 4;
const LONGEST_QUOTE = 2000;

/** The closing mark, and what may stand between it and the reference. */
const END_OF_QUOTE = /["”][\s.,;:(<—–-]*(?:(?:see|from|per)\b[:\s]*)?$/i;
const QUOTE_AT_LINE_START = /^[ \t]*["“]/gm;
const QUOTE_AFTER_COLON = /^[ \t]*:\s*["“](?<words>[^"“”]+)["”]/;
/** What the one who quotes has left out, or put in. */
const OMISSION = /\[[^\]]*\]|\.{3}|…/;

/** A quote may have quotes in it, so it starts at the nearest line that leaves them in pairs. */
function quoteEndingIn(before: string): string | undefined {
  const end = before.search(END_OF_QUOTE);
  if (end < 0) return undefined;
  const openings = [...before.slice(0, end).matchAll(QUOTE_AT_LINE_START)].reverse();
  const quotes = openings.map(({ 0: opening, index }) => before.slice(index + opening.length, end));
  return quotes.find((quote) => quote.split(/["“”]/).length % 2 === 1);
}

function partsOf(quote: string | undefined): string[] | undefined {
  const parts = (quote ?? '').split(OMISSION).map((part) => squeeze(part.replace(/["“”]/g, '')));
  const worded = parts.filter((part) => /[\p{L}\p{N}]/u.test(part));
  return worded.join(' ').split(' ').length >= FEWEST_WORDS ? worded : undefined;
}

/** The parts of the quote that stands just above a reference, or after it and a colon. */
export function quoteBeside({ passage, from, to }: Hit): string[] | undefined {
  const start = from - passage.from;
  const end = to - passage.from;
  const before = passage.text.slice(Math.max(0, start - LONGEST_QUOTE), start);
  const after = passage.text.slice(end, end + LONGEST_QUOTE);
  return partsOf(QUOTE_AFTER_COLON.exec(after)?.groups?.words) ?? partsOf(quoteEndingIn(before));
}
