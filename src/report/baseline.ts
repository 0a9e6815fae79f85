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

/** A requirement that is known to have no test. */
export interface GapEntry {
  document: string;
  text: string;
}

export interface Baseline {
  broken: BaselineEntry[];
  gaps: GapEntry[];
}

/** Version 2 adds `gaps`. A baseline that has none stays at version 1, which earlier releases read. */
const VERSION = 2;

const keyOf = ({ file, link }: BaselineEntry): string => normalized(`${file}\n${squeeze(link)}`);

export function parseBaseline(file: string, data: unknown): Baseline {
  if (isRecord(data)) checkFormatVersion(file, data.version, VERSION);
  if (
    !isRecord(data) ||
    ![1, VERSION].includes(data.version as number) ||
    !Array.isArray(data.broken) ||
    !Array.isArray(data.gaps ?? [])
  ) {
    throw new InputError(`${file} is not a baseline: it needs "version": 1 or ${VERSION}, and a list "broken"`);
  }
  const pairsIn = (list: unknown, first: string, second: string): string[][] =>
    (list as unknown[]).map((entry, index) => {
      if (isRecord(entry) && typeof entry[first] === 'string' && typeof entry[second] === 'string')
        return [entry[first], entry[second]];
      throw new InputError(`${file}: entry ${index + 1} needs a "${first}" and a "${second}"`);
    });
  return {
    broken: pairsIn(data.broken, 'file', 'link').map(([name, link]) => ({ file: name, link })),
    gaps: pairsIn(data.gaps ?? [], 'document', 'text').map(([document, text]) => ({ document, text })),
  };
}

/** One entry on each line, sorted, so that a change is easy to review. */
export function baselineText({ broken, gaps }: Baseline): string {
  const listOf = (name: string, entries: BaselineEntry[], [first, second]: string[]): string => {
    const lines = entries
      .toSorted((a, b) => compareText(keyOf(a), keyOf(b)))
      .map(({ file, link }) => `\n    { "${first}": ${JSON.stringify(file)}, "${second}": ${JSON.stringify(link)} }`);
    return `  "${name}": [${lines.join(',')}\n  ]`;
  };
  const lists = [
    listOf('broken', broken, ['file', 'link']),
    ...(gaps.length > 0 ? [listOf('gaps', gaps.map(asEntry), ['document', 'text'])] : []),
  ];
  return `{\n  "version": ${gaps.length > 0 ? VERSION : 1},\n${lists.join(',\n')}\n}\n`;
}

/** A gap is held against the baseline as a failing link is. */
export function asEntry({ document, text }: GapEntry): BaselineEntry {
  return { file: document, link: text };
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
