import { diffArrays } from 'diff';
import { memoize, sum } from '../collections.ts';
import type { Place } from '../match/verdict.ts';
import type { Document, Paragraph } from '../spec/document.ts';
import { plainParagraph } from '../spec/plain.ts';
import { wordsIn } from '../search/words.ts';

/** A paragraph in two versions of a document. Where one side lacks it, `near` is its neighbour there. */
export interface Pair {
  was?: Place;
  now?: Place;
  near?: Place;
}

export type Pairing = Map<Paragraph, Pair>;

const LEAST_LIKENESS = 0.4;
const MOST_COMPARISONS = 4_000_000;

export const paragraphsIn = memoize((document: Document): Place[] =>
  document.sections.flatMap((section) =>
    section.paragraphs
      .filter(({ node }) => node.type !== 'directive')
      .map((paragraph) => ({ document, section, paragraph })),
  ),
);

const textOfPlace = memoize(({ document, paragraph }: Place) => plainParagraph(document, paragraph!));
const wordsOfPlace = memoize((place: Place) => new Set(wordsIn(textOfPlace(place))));

function likeness(a: Place, b: Place): number {
  if (textOfPlace(a) === textOfPlace(b)) return 2;
  const [first, second] = [wordsOfPlace(a), wordsOfPlace(b)];
  return (2 * sum(first, (word) => Number(second.has(word)))) / (first.size + second.size || 1);
}

/** Says what each paragraph of one version became in the other: the same, else the most alike, else what took its place. */
export function pairUp(before: Place[], after: Place[]): Pairing {
  const pairing: Pairing = new Map();
  const add = (pair: Pair): void =>
    [pair.was, pair.now].forEach((place) => place && pairing.set(place.paragraph!, pair));
  const isFree = (place: Place): boolean => !pairing.has(place.paragraph!);
  const hunks: { removed: Place[]; added: Place[]; ends: [number, number] }[] = [
    { removed: [], added: [], ends: [0, 0] },
  ];
  let [old, current] = [0, 0];
  for (const { count, added, removed } of diffArrays(before.map(textOfPlace), after.map(textOfPlace))) {
    const hunk = hunks.at(-1)!;
    if (removed) hunk.removed = before.slice(old, (old += count));
    else if (added) hunk.added = after.slice(current, (current += count));
    else {
      for (let left = count; left > 0; left--) add({ was: before[old++], now: after[current++] });
      hunks.push({ removed: [], added: [], ends: [old, current] });
    }
  }

  const pairAlike = (removed: Place[], added: Place[], least: number): void => {
    if (removed.length * added.length > MOST_COMPARISONS) return;
    const pairs = removed.flatMap((was) =>
      added.map((now) => ({ was, now, score: likeness(was, now) })).filter(({ score }) => score >= least),
    );
    for (const { was, now } of pairs.sort((a, b) => b.score - a.score))
      if (isFree(was) && isFree(now)) add({ was, now });
  };
  // An edit in place comes first, since it can make one paragraph read as another did.
  for (const { removed, added } of hunks.filter((hunk) => hunk.removed.length === hunk.added.length))
    pairAlike(removed, added, 1.5 * LEAST_LIKENESS);
  pairAlike(before.filter(isFree), after.filter(isFree), 2);
  for (const { removed, added } of hunks) pairAlike(removed.filter(isFree), added.filter(isFree), LEAST_LIKENESS);
  pairAlike(before.filter(isFree), after.filter(isFree), 1.5 * LEAST_LIKENESS);
  for (const hunk of hunks) {
    const [removed, added] = [hunk.removed.filter(isFree), hunk.added.filter(isFree)];
    const nearIn = (places: Place[], at: number): Place | undefined => places[at] ?? places.at(-1);
    if (removed.length === added.length) removed.forEach((was, index) => add({ was, now: added[index] }));
    for (const was of removed.filter(isFree)) add({ was, near: nearIn(after, hunk.ends[1]) });
    for (const now of added.filter(isFree)) add({ now, near: nearIn(before, hunk.ends[0]) });
  }
  return pairing;
}
