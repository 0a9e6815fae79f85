import type { Matcher } from '../match/match.ts';
import { quotedText } from '../match/quote.ts';
import { textsOf } from '../match/texts.ts';
import { quotedPhrases } from '../match/tolerance.ts';
import type { Place } from '../match/verdict.ts';
import type { Document } from '../spec/document.ts';
import { plainTitle } from '../spec/plain.ts';
import type { Address, Link } from '../syntax/link.ts';
import { bodyOf } from '../syntax/smartlink/print.ts';
import { withPattern, type Reading } from './readings.ts';
import { findSameWords, hasSameWords } from './same-words.ts';

/** A place that a link misses only by a slip in how it is written. */
export interface Slip {
  /** The reading of the link that leads there. */
  address: Address;
  place: Place;
  /** Whether the slip is one of punctuation, case or markup, so that no word of the link has to change. */
  keepsWords: boolean;
}

const lettersAndDigits = (text: string): string => (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join(' ');

/** Whether a reading has all of a link's words as they are written. One that is cut short may have had more. */
export function keepsWordsOf(link: Link, reading: Reading): boolean {
  if (reading === link) return true;
  if (!link.text.endsWith('>')) return false;
  const read = [reading.document, reading.section, reading.pattern].join(' ');
  return reading.isByPath === true || lettersAndDigits(read) === lettersAndDigits(bodyOf(link.text));
}

function sectionsNamed(address: Address, document: Document, matcher: Matcher): Place[] {
  const { place } = matcher.resolve(withPattern(address, ''));
  const title = document.markup.plain(address.section ?? '');
  const sections = document.sections.filter(
    (section) =>
      section === place?.section ||
      (!address.byAnchor && section.heading && hasSameWords(plainTitle(document, section), title)),
  );
  return sections.map((section) => ({ document, section }));
}

function paragraphsWithWords(address: Address, { document, section }: Place): Place[] {
  const phrases = quotedPhrases(address, document);
  // In one word alone, as in `qq:`, every character counts.
  const isOneWord = !/\s/.test(phrases.join(' '));
  const holds = (text: string): boolean =>
    findSameWords(phrases, text) !== undefined && (!isOneWord || text.toLowerCase().includes(phrases[0].toLowerCase()));
  const paragraphs = section?.paragraphs.filter((paragraph) => textsOf(document).exact(paragraph).some(holds)) ?? [];
  return paragraphs.map((paragraph) => ({ document, section, paragraph }));
}

/** The one place that has a link's title and keyphrases, but for their punctuation. */
function withOtherPunctuation(address: Address, matcher: Matcher): Place | undefined {
  if (address.section === null) return undefined;
  const { entries } = matcher.names.find(address.document);
  const sections = entries.flatMap((document) => sectionsNamed(address, document, matcher));
  const places = address.pattern === '' ? sections : sections.flatMap((one) => paragraphsWithWords(address, one));
  return places.length === 1 ? places[0] : undefined;
}

export function findSlip(link: Link, readings: Reading[], matcher: Matcher): Slip | undefined {
  for (const address of readings) {
    const { place } = matcher.resolve(address);
    if (!place) continue;
    // A quote resolves if it is one edit off, and one edit can make 9.4 of 9.5.
    const isMisquoted =
      place.quoted !== undefined && !hasSameWords(address.pattern, quotedText(place, address.pattern));
    return { address, place, keepsWords: !isMisquoted && keepsWordsOf(link, address) };
  }
  for (const address of readings) {
    const place = withOtherPunctuation(address, matcher);
    if (place) return { address, place, keepsWords: keepsWordsOf(link, address) };
  }
  return undefined;
}
