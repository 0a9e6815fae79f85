import { alignColumns } from '../text/strings.ts';
import { coverageRows, NOTHING_CHANGED, partsOf, type Item } from './outline.ts';
import type { DiffReport } from './report.ts';

function itemLines({ place, note, title, text, details }: Item): string[] {
  return [
    `  ${[place, note, title].filter(Boolean).join('  ')}`,
    ...(text ? [`      ${text}`] : []),
    ...details.flatMap(({ label, entries }) => entries.map((entry) => `      ${label} ${entry}`)),
  ];
}

export function diffLines(report: DiffReport): string[] {
  const parts = partsOf(report).flatMap(({ title, items }) => [
    `${title}: ${items.length}`,
    ...items.flatMap(itemLines),
    '',
  ]);
  const coverage = alignColumns([['', 'before', 'after'], ...coverageRows(report)]);
  return [...(parts.length > 0 ? parts : [NOTHING_CHANGED, '']), ...coverage];
}
