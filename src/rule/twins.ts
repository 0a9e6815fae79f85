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

/** The places that have a rule's text, among the paragraphs of some documents or among their sections. */
export function placesWithRule(documents: Document[], rule: RuleText, among: 'paragraphs' | 'sections'): Place[] {
  const indexOf = among === 'paragraphs' ? paragraphsByWords : sectionsByWords;
  const places = documents.flatMap((document) => indexOf(document).get(wordsOf(rule)) ?? []);
  return places.filter((place) => isSameRule(rule, ruleAt(place)));
}

/** Whether another place has the same rule. If one of the two goes, the other looks as if it had moved. */
export function hasTwin(documents: Document[], place: Place): boolean {
  const rule = ruleAt(place);
  const places = placesWithRule(documents, rule, place.paragraph ? 'paragraphs' : 'sections');
  return !place.whole && places.some((other) => ruleAt(other) !== rule);
}
