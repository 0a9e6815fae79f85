import { basename } from 'node:path';
import { groupBy } from '../collections.ts';
import { normalized, squeeze } from '../text/strings.ts';

/** A problem that is known. It has no line, so that it survives edits around it. */
export interface Entry {
  /** The file that has it, or a requirement's document. */
  owner: string;
  /** The link, the warning or the requirement. */
  text: string;
}

export interface Baseline {
  broken: Entry[];
  warnings: Entry[];
  /** Requirements with no test. */
  gaps: Entry[];
}

export function keyOf({ owner, text }: Entry): string {
  return normalized(`${owner}\n${squeeze(text)}`);
}

/** Each entry excuses one problem, so a second copy of a known link is new. */
export function holdAgainstBaseline<Found extends Entry>(
  found: Found[],
  entries: Entry[],
): { known: Found[]; mended: Entry[] } {
  const unused = groupBy(entries, keyOf);
  const known = found.filter((problem) => unused.get(keyOf(problem))?.pop());
  return { known, mended: [...unused.values()].flat() };
}

function countKnownIn(file: string, found: Entry[], entries: Entry[]): number {
  const moved = entries.map(({ text }) => ({ owner: file, text }));
  return holdAgainstBaseline(found, moved).known.length;
}

/** For each file that is gone, the file without entries that has most of its problems, if one has at least half. */
export function findRenames(found: Entry[], entries: Entry[], isGone: (file: string) => boolean): Map<string, string> {
  const byFile = groupBy(entries, ({ owner }) => owner);
  const listed = new Set([...byFile.keys()].map(normalized));
  const inUnlisted = found.filter(({ owner }) => !listed.has(normalized(owner)));
  const candidates = groupBy(inUnlisted, ({ owner }) => owner);
  const renames = new Map<string, string>();
  for (const [from, own] of [...byFile].filter(([file]) => isGone(file))) {
    const [best] = [...candidates]
      .map(([file, problems]) => ({
        file,
        shared: countKnownIn(file, problems, own),
        keepsName: Number(basename(file) === basename(from)),
      }))
      .sort((a, b) => b.shared - a.shared || b.keepsName - a.keepsName);
    if (!best || 2 * best.shared < own.length) continue;
    renames.set(from, best.file);
    candidates.delete(best.file);
  }
  return renames;
}
