import type { Coverage, Ratio } from '../coverage/coverage.ts';
import type { Tally } from '../results/outcome.ts';
import { compareText } from '../text/strings.ts';

/** The figures of a day's last build. */
export interface Day {
  /** As 2026-01-31, in UTC. */
  date: string;
  sections: Ratio;
  paragraphs: Ratio;
  links: number;
  broken: number;
  /** Those of the linked tests. Absent for a build without results. */
  results?: Tally;
}

export function dateOf(time: Date): string {
  return time.toISOString().slice(0, 'yyyy-mm-dd'.length);
}

export function dayOf(time: Date, coverage: Coverage, hasResults: boolean): Day {
  const { sections, paragraphs, links, broken, results } = coverage;
  return { date: dateOf(time), sections, paragraphs, links, broken, ...(hasResults && { results }) };
}

/** Oldest first. The day takes the place of any other of its date. */
export function withDay(days: Day[], day: Day): Day[] {
  const others = days.filter(({ date }) => date !== day.date);
  return [...others, day].sort((a, b) => compareText(a.date, b.date));
}
