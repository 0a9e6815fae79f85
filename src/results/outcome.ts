import type { Test } from '../scan/parts.ts';

/** The outcomes that are counted. `todo` stands for expected failures too. */
export const OUTCOMES = ['passed', 'failed', 'todo', 'skipped'] as const;
export type Outcome = (typeof OUTCOMES)[number];
export type Tally = Record<Outcome, number>;

/** What a reader says of a test. Whatever it does not know for sure is `unknown`. */
export type Reported = Outcome | 'unknown';

/** A line that a run names, in its own words for the file. */
export interface Stated {
  file?: string;
  line: number;
}

/** Why a run did not end as it should. */
export interface Trouble {
  /** It goes on from "This file". */
  message: string;
  /** `early`: tests were left to run. `explained`: so too, but a failed result tells the cause. `skipped` is no failure. */
  kind: 'early' | 'explained' | 'late' | 'skipped';
  /** What the runner printed about it. */
  output?: string;
  stated?: Stated[];
  /** Words that the source may have where it happened. */
  clue?: string;
}

/** What decides whether the passes of a run are proof. Times are in milliseconds since 1970. */
export interface RunFacts {
  /** The results file. */
  source: string;
  /** Why the run is not complete. It goes on from "the run". */
  flaw?: string;
  /** The time of the results file. */
  savedAt?: number;
  /** The latest moment that the run's own timestamp can mean. */
  startedAt?: number;
}

export interface Result {
  outcome: Reported;
  description: string;
  /** Why it failed, in the runner's words. */
  message?: string;
  /** Absent for a result that cannot be placed. */
  line?: number;
  /** False where only the snippet is known: `line` is then some line of it. */
  exact?: boolean;
  /** Set where `line` is only the start of its test. It then counts for the snippets of that test, wherever they are. */
  isForWholeTest?: boolean;
  /** Set where it stands for the end of its file, and for no test. */
  isTrouble?: boolean;
  run: RunFacts;
}

export type Placed = Result & { line: number };

/** One run of a file that reports assertions, and no named tests. */
export interface ScriptRun {
  facts: RunFacts;
  /** Whether it speaks for snippets that have no result of their own: nothing failed, in Perl or Raku. */
  provesAll: boolean;
  /** Whether each of its results has an exact line, so that an assertion with none did not run. */
  isAllPlaced: boolean;
  /** Set where the runner gave only its verdict, which does not tell what was skipped. */
  isTerse?: boolean;
  /** The lines of the links whose snippets a skip or a to-do elsewhere may concern. */
  maybeSkipped: Set<number>;
}

/** When a test file last changed. */
export interface Change {
  at: number;
  /** Whether git has the file as it is. */
  isCommitted: boolean;
}

export interface FileResults {
  /** Sorted by line. */
  placed: Placed[];
  unplaced: Result[];
  troubles: Trouble[];
  /** The results of each named test or group, less those of the tests inside it. */
  byTest: Map<Test, Placed[]>;
  /** Results that are no pass, at each line outside their own test that leads to them. Sorted by line, and not counted. */
  traces: Placed[];
  /** The tests that may have results, which could not be told from those of a namesake. */
  namesakes: Set<Test>;
  scriptRuns: ScriptRun[];
  /** The results files with a failure that has no certain file, and may be from this one. */
  doubtedBy: Set<string>;
  change?: Change;
}

/** Results that belong to no test file that was read. */
export interface Unmatched {
  /** The file, module or test as the run names it. */
  name: string;
  source: string;
  results: Tally;
  failed: boolean;
  /** What would make them match. */
  advice: string;
}

export const isFailed = ({ outcome }: { outcome: Reported }): boolean => outcome === 'failed';
export const isPassed = ({ outcome }: { outcome: Reported }): boolean => outcome === 'passed';
export const isUnknown = ({ outcome }: { outcome: Reported }): boolean => outcome === 'unknown';
export const isPending = ({ outcome }: { outcome: Reported }): boolean => outcome === 'todo' || outcome === 'skipped';
export const isPlaced = (result: Result): result is Placed => result.line !== undefined;

/** Whether the runner calls the file failed. */
export function hasFailed({ placed, unplaced }: FileResults): boolean {
  return placed.some(isFailed) || unplaced.some(isFailed);
}

export function tally(results: Iterable<{ outcome: Reported }>): Tally {
  const counts = { passed: 0, failed: 0, todo: 0, skipped: 0 };
  for (const { outcome } of results) if (outcome !== 'unknown') counts[outcome]++;
  return counts;
}

export function describeTally(counts: Tally): string {
  return OUTCOMES.filter((outcome) => counts[outcome] > 0)
    .map((outcome) => `${counts[outcome]} ${outcome}`)
    .join(', ');
}
