import { basename } from 'node:path';
import { groupBy } from '../collections.ts';
import { InputError } from '../problems/problem.ts';
import { compareText, normalized, squeeze } from '../text/strings.ts';
import { checkFormatVersion, isRecord } from '../workspace/json.ts';

/** A failing link that is known. It has no line, so that it survives edits around it. */
export interface BaselineEntry {
  file: string;
  link: string;
}

const VERSION = 1;

const keyOf = ({ file, link }: BaselineEntry): string => normalized(`${file}\n${squeeze(link)}`);

export function parseBaseline(file: string, data: unknown): BaselineEntry[] {
  if (isRecord(data)) checkFormatVersion(file, data.version, VERSION);
  if (!isRecord(data) || data.version !== VERSION || !Array.isArray(data.broken)) {
    throw new InputError(`${file} is not a baseline: it needs "version": ${VERSION} and a list "broken"`);
  }
  return data.broken.map((entry: unknown, index) => {
    if (isRecord(entry) && typeof entry.file === 'string' && typeof entry.link === 'string')
      return { file: entry.file, link: entry.link };
    throw new InputError(`${file}: entry ${index + 1} needs a "file" and a "link"`);
  });
}

/** One entry on each line, sorted, so that a change is easy to review. */
export function baselineText(entries: BaselineEntry[]): string {
  const lines = entries
    .toSorted((a, b) => compareText(keyOf(a), keyOf(b)))
    .map(({ file, link }) => `\n    { "file": ${JSON.stringify(file)}, "link": ${JSON.stringify(link)} }`);
  return `{\n  "version": ${VERSION},\n  "broken": [${lines.join(',')}\n  ]\n}\n`;
}

/** Each entry excuses one failure, so a second copy of a known link is new. */
export function holdAgainstBaseline<Failure extends BaselineEntry>(
  failures: Failure[],
  entries: BaselineEntry[],
): { known: Failure[]; mended: BaselineEntry[] } {
  const unused = groupBy(entries, keyOf);
  const known = failures.filter((failure) => unused.get(keyOf(failure))?.pop());
  return { known, mended: [...unused.values()].flat() };
}

/** For each file that is gone, the file without entries that has most of its failures, if one has at least half. */
export function findRenames(
  failures: BaselineEntry[],
  entries: BaselineEntry[],
  isGone: (file: string) => boolean,
): Map<string, string> {
  const byFile = groupBy(entries, ({ file }) => file);
  const listed = new Set([...byFile.keys()].map(normalized));
  const candidates = groupBy(
    failures.filter(({ file }) => !listed.has(normalized(file))),
    ({ file }) => file,
  );
  const renames = new Map<string, string>();
  for (const [from, own] of [...byFile].filter(([file]) => isGone(file))) {
    const [best] = [...candidates]
      .map(([file, failing]) => {
        const shared = holdAgainstBaseline(
          failing,
          own.map(({ link }) => ({ file, link })),
        ).known.length;
        return { file, shared, keepsName: Number(basename(file) === basename(from)) };
      })
      .sort((a, b) => b.shared - a.shared || b.keepsName - a.keepsName);
    if (!best || 2 * best.shared < own.length) continue;
    renames.set(from, best.file);
    candidates.delete(best.file);
  }
  return renames;
}
