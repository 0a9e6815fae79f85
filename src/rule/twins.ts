import { groupBy, memoize } from '../collections.ts';
import type { Place } from '../match/verdict.ts';
import type { Document } from '../spec/document.ts';
import { ruleAt, rulePlacesIn } from './rule.ts';
import { isSameRule, wordsOf, type RuleText } from './sameness.ts';

const byWords = (places: Place[]): Map<string, Place[]> => groupBy(places, (place) => wordsOf(ruleAt(place)));

const paragraphsByWords = memoize((document: Document) => byWords(rulePlacesIn(document)));
const sectionsByWords = memoize((document: Document) =>
  byWords(document.sections.map((section) => ({ document, section }))),
);
const documentByWords = memoize((document: Document) =>
  byWords([{ document, section: document.sections.find(({ heading }) => heading), whole: true }]),
);

const INDEXES = { paragraphs: paragraphsByWords, sections: sectionsByWords, documents: documentByWords };

export type Among = keyof typeof INDEXES;

/** What a place is one of. */
export function kindOf({ whole, paragraph }: Place): Among {
  if (whole) return 'documents';
  return paragraph ? 'paragraphs' : 'sections';
}

/** The places that have a rule's text, among some documents, their sections or their paragraphs. */
export function placesWithRule(documents: Document[], rule: RuleText, among: Among): Place[] {
  const places = documents.flatMap((document) => INDEXES[among](document).get(wordsOf(rule)) ?? []);
  return places.filter((place) => isSameRule(rule, ruleAt(place)));
}

/**
 * Sorts places that have the same rule by the copy of its text that they stand for. A paragraph and the code that it
 * introduces share one, and so do a section and its only subsection.
 */
export function byCopy(places: Place[]): Place[][] {
  const lastPassage = (place: Place): object =>
    ruleAt(place).passages.findLast(({ isHeading }) => !isHeading) ?? ruleAt(place);
  return [...groupBy(places, lastPassage).values()];
}

/** Whether another place has the same rule. If one of the two goes, the other looks as if it had moved. */
export function hasTwin(documents: Document[], place: Place): boolean {
  // A quote that crosses paragraphs can have a twin only where its first paragraph has one.
  const own = { ...place, quoted: undefined };
  return byCopy([own, ...placesWithRule(documents, ruleAt(own), kindOf(own))]).length > 1;
}
