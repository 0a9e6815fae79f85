import { memoize } from '../collections.ts';
import type { Document, Paragraph } from '../spec/document.ts';
import { plainParagraph } from '../spec/plain.ts';
import { splitKeyphrases } from '../syntax/keyphrases.ts';
import type { Address, Reference } from '../syntax/link.ts';
import { placesNamed, versionOfRule } from './lookups.ts';
import { paragraphsAt, type Place, type Resolution } from './verdict.ts';

/** A quote is copied from a page, whose punctuation and markup are not the source's. So only its words count. */
function wordsOf(text: string): string {
  return ` ${(text.toLowerCase().match(/[\p{L}\p{N}]+|[<>=]/gu) ?? []).join(' ')} `;
}

const wordsIn = memoize((document: Document) =>
  memoize((paragraph: Paragraph) => wordsOf(plainParagraph(document, paragraph))),
);

function holdsInOrder(words: string, parts: string[]): boolean {
  let at = 0;
  for (const part of parts) {
    const start = words.indexOf(part, at);
    if (start < 0) return false;
    // Two parts share the space between them.
    at = start + part.length - 1;
  }
  return true;
}

/** The shortest run of paragraphs that has a quote's parts. */
function runWith(document: Document, paragraphs: Paragraph[], parts: string[]): Paragraph[] | undefined {
  const words = paragraphs.map(wordsIn(document));
  const only = words.findIndex((own) => holdsInOrder(own, parts));
  if (only >= 0) return [paragraphs[only]];
  const holds = (from: number, to: number): boolean =>
    holdsInOrder(words.slice(from, to).join('').replace(/ +/g, ' '), parts);
  if (!holds(0, words.length)) return undefined;
  const end = words.findIndex((_, index) => holds(0, index + 1)) + 1;
  const start = words.slice(0, end).findLastIndex((_, index) => holds(index, end));
  return paragraphs.slice(start, end);
}

/** A paragraph's number may be a guess, so the rest of the section is searched too. */
function narrowed(place: Place, pattern: string): Place | undefined {
  const { document, section } = place;
  if (place.whole || !section) return place;
  const parts = splitKeyphrases(pattern).map(wordsOf);
  const run = runWith(document, paragraphsAt(place), parts) ?? runWith(document, section.paragraphs, parts);
  if (!run) return undefined;
  const longest = parts.reduce((a, b) => (b.length > a.length ? b : a));
  const paragraph = run.find((one) => wordsIn(document)(one).includes(longest)) ?? run[0];
  return { document, section, paragraph };
}

/** Where a reference's quote stands, in any section. */
export function quotedPlacesIn(document: Document, pattern: string): Place[] {
  return document.sections.flatMap((section) => narrowed({ document, section }, pattern) ?? []);
}

/** `document` is the one that the reference has been found to mean, if there is one. */
export function resolveReference(document: Document | undefined, address: Address, reference: Reference): Resolution {
  if (reference.rivals) return { status: 'ambiguous-id' };
  if (!document) return { status: address.document === '' ? 'unknown-section' : 'unknown-document' };
  const { section: id, pattern } = address;
  const places = placesNamed(document, reference.lookup, id);
  if (places.length !== 1) return { status: places.length === 0 ? 'unknown-section' : 'ambiguous-id' };
  const isStale = reference.version !== undefined && reference.version !== versionOfRule(document, id ?? '');
  const place = pattern === '' ? places[0] : narrowed(places[0], pattern);
  return place && !isStale ? { status: 'ok', match: 'exact', place } : { status: 'no-paragraph' };
}
