import { firstIndex, groupBy } from '../collections.ts';

/** Items in a row, and those that stand for them in a later list. One of the two may be empty. */
export interface Stretch<Item> {
  before: Item[];
  after: Item[];
  isEqual: boolean;
}

/** The longest chain of pairs that rise in their second number, from pairs that rise in their first. */
function risingChain(pairs: [number, number][]): [number, number][] {
  // For each length of chain, the pair that ends the one with the lowest end.
  const ends: number[] = [];
  const previous = new Map<number, number | undefined>();
  for (const [index, [, second]] of pairs.entries()) {
    const length = firstIndex(ends, (end) => pairs[end][1] > second);
    previous.set(index, length > 0 ? ends[length - 1] : undefined);
    ends[length] = index;
  }
  const chain: [number, number][] = [];
  for (let index = ends.at(-1); index !== undefined; index = previous.get(index)) chain.push(pairs[index]);
  return chain.reverse();
}

/** Pairs the first item that has a key with the first that has it in the other list, the second with the second, and so on. */
function pairsOfEqual<Item>(before: Item[], after: Item[], keyOf: (item: Item) => string): [number, number][] {
  const unpaired = groupBy([...after.keys()].reverse(), (index) => keyOf(after[index]));
  return before.flatMap((item, index): [number, number][] => {
    const other = unpaired.get(keyOf(item))?.pop();
    return other === undefined ? [] : [[index, other]];
  });
}

/**
 * Cuts two lists into the stretches that differ and the single items that are equal, in order. Unlike a shortest diff,
 * it takes no longer when everything has changed.
 */
export function align<Item>(before: Item[], after: Item[], keyOf: (item: Item) => string): Stretch<Item>[] {
  const stretches: Stretch<Item>[] = [];
  const done = { before: 0, after: 0 };
  const addDifferent = (beforeEnd: number, afterEnd: number): void => {
    const stretch = { before: before.slice(done.before, beforeEnd), after: after.slice(done.after, afterEnd) };
    if (stretch.before.length + stretch.after.length > 0) stretches.push({ ...stretch, isEqual: false });
  };
  for (const [beforeIndex, afterIndex] of risingChain(pairsOfEqual(before, after, keyOf))) {
    addDifferent(beforeIndex, afterIndex);
    stretches.push({ before: [before[beforeIndex]], after: [after[afterIndex]], isEqual: true });
    done.before = beforeIndex + 1;
    done.after = afterIndex + 1;
  }
  addDifferent(before.length, after.length);
  return stretches;
}
