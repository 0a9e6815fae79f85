import { distance } from 'fastest-levenshtein';

/** A typo changes about one character in this many. */
const CHARACTERS_PER_TYPO = 3;
/** Two swapped letters count as two changes. */
const SWAP = 2;

/** The name that a mistyped word was probably meant to be. */
export function nearestName(word: string, names: readonly string[]): string | undefined {
  const allowed = Math.max(SWAP, Math.floor(word.length / CHARACTERS_PER_TYPO));
  const near = names
    .map((name) => ({ name, changes: distance(word.toLowerCase(), name.toLowerCase()) }))
    .filter(({ name, changes }) => changes <= allowed && changes < Math.min(word.length, name.length))
    .sort((a, b) => a.changes - b.changes);
  return near.at(0)?.name ?? names.find((name) => word.length > SWAP && name.startsWith(word));
}
