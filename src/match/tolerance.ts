import type { Document, Markup } from '../spec/document.ts';
import type { Address } from '../syntax/link.ts';
import { splitKeyphrases } from '../syntax/keyphrases.ts';
import { typewritten, unwrapped } from '../text/typography.ts';

const ESCAPED_QUOTE = '\u0000';

/** Takes away the differences that tolerant matching ignores in any text. */
export function fold(text: string): string {
  return unwrapped(typewritten(text)).toLowerCase();
}

export function foldTitle(title: string): string {
  const folded = fold(title.replaceAll('\\"', '"'));
  let quotes = 0;
  while (2 * quotes + 2 < folded.length && `"'`.includes(folded[quotes]) && folded[quotes] === folded.at(-1 - quotes))
    quotes++;
  return folded.slice(quotes, folded.length - quotes).trim();
}

/** The pattern as written, and without the slashes of an old `/phrase/`. The first of those ends the section. */
export function patternReadings(pattern: string): string[] {
  return pattern.endsWith('/') ? [pattern, pattern.replace(/^\/?(.*)\/$/s, '$1')] : [pattern];
}

/** The folded keyphrases in each reading of a pattern. */
export function tolerantKeyphrases(pattern: string, markup: Markup): string[][] {
  if (!/[<«\\/`*_~[]/.test(pattern))
    return [splitKeyphrases(pattern).map(fold).filter(Boolean)].filter(({ length }) => length > 0);
  const readings = new Map<string, string[]>();
  for (const written of patternReadings(pattern)) {
    for (const escaped of new Set([written, written.replaceAll('\\"', ESCAPED_QUOTE)])) {
      const split = splitKeyphrases(escaped);
      for (const variant of [
        split,
        split.map((keyphrase) => markup.plain(keyphrase)),
        splitKeyphrases(markup.plain(escaped)),
      ]) {
        const keyphrases = variant.map((keyphrase) => fold(keyphrase.replaceAll(ESCAPED_QUOTE, '"'))).filter(Boolean);
        if (keyphrases.length > 0) readings.set(keyphrases.join('\n'), keyphrases);
      }
    }
  }
  return [...readings.values()];
}

/** The keyphrases of a pattern, without markup or escapes. */
export function quotedPhrases({ pattern, isQuote }: Address, { markup }: Document): string[] {
  if (isQuote) return [pattern];
  const keyphrases = splitKeyphrases(patternReadings(pattern).at(-1)!.replaceAll('\\"', ESCAPED_QUOTE));
  return keyphrases.map((keyphrase) => markup.plain(keyphrase.replaceAll(ESCAPED_QUOTE, '"')));
}
