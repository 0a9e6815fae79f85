import { sum } from '../collections.ts';
import type { Coverage, Ratio } from '../coverage/coverage.ts';
import type { Results } from '../results/index.ts';
import { isFailed, type Tally } from '../results/outcome.ts';
import { compareText } from '../text/strings.ts';

/** The figures of a day's last build. */
export interface Day {
  /** As 2026-01-31, in UTC. */
  date: string;
  sections: Ratio;
  paragraphs: Ratio;
  links: number;
  broken: number;
  /** Those of the linked tests, but `failed` has every failure. Absent for a build without results. */
  results?: Tally;
}

export function dateOf(time: Date): string {
  return time.toISOString().slice(0, 'yyyy-mm-dd'.length);
}

/** Linked or not, so that the figure does not fall when a link breaks or is removed. */
function countFailures({ byFile, unmatched }: Results): number {
  const inFiles = sum(byFile.values(), ({ placed, unplaced }) => [...placed, ...unplaced].filter(isFailed).length);
  return inFiles + sum(unmatched, ({ results, failed }) => Math.max(results.failed, Number(failed)));
}

export function dayOf(time: Date, coverage: Coverage, results?: Results): Day {
  const { sections, paragraphs, links, broken } = coverage;
  const day = { date: dateOf(time), sections, paragraphs, links, broken };
  if (!results?.byFile.size) return day;
  return { ...day, results: { ...coverage.results, failed: countFailures(results) } };
}

/** Oldest first. The day takes the place of any other of its date. */
export function withDay(days: Day[], day: Day): Day[] {
  const others = days.filter(({ date }) => date !== day.date);
  return [...others, day].sort((a, b) => compareText(a.date, b.date));
}
