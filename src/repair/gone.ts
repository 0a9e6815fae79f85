import { sectionAnchor } from '../match/anchors.ts';
import type { Matcher } from '../match/match.ts';
import type { Place } from '../match/verdict.ts';
import { ruleAt } from '../rule/rule.ts';
import { byCopy, kindOf, placesWithRule } from '../rule/twins.ts';
import type { Document } from '../spec/document.ts';
import type { Address } from '../syntax/link.ts';
import type { Successors } from './follow.ts';
import type { History } from './history.ts';
import { LIKE_OLD_TEXT } from './rank.ts';
import type { LastSeen } from './versions.ts';

const placesLike = (place: Place, documents: Document[]): Place[] =>
  placesWithRule(documents, ruleAt(place), kindOf(place));

/** Whether nothing came of an old text. What stood beside it all along is not what it became. */
export function isGone(old: Place, successors: Successors): boolean {
  const stoodBeside = (place: Place): boolean =>
    byCopy([old, ...placesLike(place, [old.document])], ruleAt(place)).length > 1;
  const possible = [...successors].filter(([, likeness]) => likeness >= LIKE_OLD_TEXT.possible);
  return !old.whole && possible.every(([entry]) => stoodBeside(entry));
}

/** Text that is gone may have stood under another heading for a while after its link broke. */
export async function lastWithKeyphrases(
  history: History,
  address: Address,
  seen: LastSeen,
  today: Document[],
): Promise<LastSeen> {
  if (address.pattern === '') return seen;
  const inAnySection = (matcher: Matcher): Place | undefined => {
    const [document] = matcher.documents;
    const titles = document.sections.map((one) => (address.byAnchor ? sectionAnchor(document, one) : one.title));
    const places = titles.flatMap((section) => matcher.resolve({ ...address, section }).place ?? []);
    return places.find((place) => placesLike(place, today).length === 0);
  };
  const later = await history.newestWith(address.document, { words: address.pattern, find: inAnySection });
  const ageOf = ({ endedBy }: LastSeen): number => endedBy?.age ?? -1;
  return later && ageOf(later) < ageOf(seen) ? later : seen;
}
