import { addTo } from '../collections.ts';
import { InputError } from '../problems/problem.ts';
import { compareText } from '../text/strings.ts';
import { checkFormatVersion, isRecord } from '../workspace/json.ts';
import { keyOf, type Baseline, type Entry } from './baseline.ts';

/** Version 2 added `gaps`. Version 3 added `warnings`, and the end of each list. */
const VERSION = 3;
const OLDEST_VERSION = 1;

/** What each list calls an entry's two fields. */
const FIELDS: Record<keyof Baseline, [owner: string, text: string]> = {
  broken: ['file', 'link'],
  warnings: ['file', 'warning'],
  gaps: ['document', 'text'],
};
const LISTS = Object.keys(FIELDS) as (keyof Baseline)[];

/** It ends each list, so that every entry has a comma, and dropping one never changes its neighbour's line. */
const END = 'end';
const ENTRY_INDENT = '    ';

function entriesIn(file: string, data: Record<string, unknown>, list: keyof Baseline): Entry[] {
  const [ownerField, textField] = FIELDS[list];
  const written = data[list] ?? [];
  if (!Array.isArray(written)) throw new InputError(`${file} is not a baseline: "${list}" must be a list`);
  return written.flatMap((entry: unknown, index) => {
    if (entry === END) return [];
    const [owner, text] = isRecord(entry) ? [entry[ownerField], entry[textField]] : [];
    if (typeof owner === 'string' && typeof text === 'string') return { owner, text };
    throw new InputError(`${file}: entry ${index + 1} of "${list}" needs a "${ownerField}" and a "${textField}"`);
  });
}

export function parseBaseline(file: string, data: unknown): Baseline {
  if (isRecord(data)) checkFormatVersion(file, data.version, VERSION);
  const hasVersion = isRecord(data) && Number.isInteger(data.version) && (data.version as number) >= OLDEST_VERSION;
  if (!hasVersion || !Array.isArray(data.broken))
    throw new InputError(`${file} is not a baseline: it needs a "version", and a list "broken"`);
  return {
    broken: entriesIn(file, data, 'broken'),
    warnings: entriesIn(file, data, 'warnings'),
    gaps: entriesIn(file, data, 'gaps'),
  };
}

function linesOfList(list: keyof Baseline, entries: Entry[]): string[] {
  const [ownerField, textField] = FIELDS[list];
  const lines = entries
    .toSorted((a, b) => compareText(keyOf(a), keyOf(b)))
    .map(
      ({ owner, text }) => `{ "${ownerField}": ${JSON.stringify(owner)}, "${textField}": ${JSON.stringify(text)} },`,
    );
  const closer = list === LISTS.at(-1) ? '  ]' : '  ],';
  return [`  "${list}": [`, ...[...lines, `"${END}"`].map((line) => ENTRY_INDENT + line), closer];
}

/** For each of `lines` that the earlier text has, the blank lines that stood above it and above those now dropped. */
function blanksAbove(lines: string[], earlier: string): Map<string, number[]> {
  const unplaced = new Map<string, number>();
  for (const line of lines) unplaced.set(line, (unplaced.get(line) ?? 0) + 1);
  const blanks = new Map<string, number[]>();
  let count = 0;
  for (const line of earlier.split('\n')) {
    const left = unplaced.get(line) ?? 0;
    if (line === '') {
      count += 1;
    } else if (left > 0) {
      unplaced.set(line, left - 1);
      addTo(blanks, line, count);
      count = 0;
    }
  }
  return blanks;
}

/**
 * Git merges two changes only if an unchanged line stands between them. So a blank line follows each entry, and it
 * stays when the entry is dropped.
 */
export function baselineText(baseline: Baseline, earlier = ''): string {
  const lines = ['{', `  "version": ${VERSION},`, ...LISTS.flatMap((list) => linesOfList(list, baseline[list])), '}'];
  const kept = blanksAbove(lines, earlier);
  const spaced = lines.map((line, index) => {
    const followsEntry = lines[index - 1]?.startsWith(`${ENTRY_INDENT}{`);
    const blanks = Math.max(kept.get(line)?.shift() ?? 0, followsEntry ? 1 : 0);
    return `${'\n'.repeat(blanks)}${line}\n`;
  });
  return spaced.join('');
}
