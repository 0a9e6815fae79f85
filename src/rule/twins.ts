import { addTo, groupBy, memoize } from '../collections.ts';
import type { Place } from '../match/verdict.ts';
import type { Document } from '../spec/document.ts';
import { ruleAt, rulePlacesIn } from './rule.ts';
import { isSameRule, readAsFarAs, wordsOf, type RuleText } from './sameness.ts';

/** Rules that are the same have equal words or, where a list was dissolved, at least an equal first passage. */
function keysOf(rule: RuleText): string[] {
  return [...new Set([wordsOf(rule), rule.passages.at(0)?.text ?? ''])];
}

function byWords(places: Place[]): Map<string, Place[]> {
  const index = new Map<string, Place[]>();
  for (const place of places) for (const key of keysOf(ruleAt(place))) addTo(index, key, place);
  return index;
}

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
  const places = documents.flatMap((document) =>
    keysOf(rule).flatMap((key) => INDEXES[among](document).get(key) ?? []),
  );
  return [...new Set(places)].filter((place) => isSameRule(rule, ruleAt(place)));
}

/** Whether a rule's text is that of any paragraph, section or whole of some documents. */
export function standsIn(documents: Document[], rule: RuleText): boolean {
  const kinds = Object.keys(INDEXES) as Among[];
  return kinds.some((among) => placesWithRule(documents, rule, among).length > 0);
}

/**
 * Sorts places that have a rule by the copy of its text that they stand for. A paragraph and the code that it
 * introduces share one, and so do a section and its only subsection.
 */
export function byCopy(places: Place[], rule: RuleText): Place[][] {
  const lastPassage = (place: Place): object =>
    readAsFarAs(rule, ruleAt(place)).passages.findLast(({ isHeading }) => !isHeading) ?? ruleAt(place);
  return [...groupBy(places, lastPassage).values()];
}

/** Whether another place has the same rule. If one of the two goes, the other looks as if it had moved. */
export function hasTwin(documents: Document[], place: Place): boolean {
  // A quote that crosses paragraphs can have a twin only where its first paragraph has one.
  const own = { ...place, quoted: undefined };
  return byCopy([own, ...placesWithRule(documents, ruleAt(own), kindOf(own))], ruleAt(own)).length > 1;
}
