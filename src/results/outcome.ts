import { plural } from '../text/strings.ts';
import type { Unit } from './budget.ts';

export const OUTCOMES = ['passed', 'failed', 'todo', 'skipped'] as const;
export type Outcome = (typeof OUTCOMES)[number];
export type Tally = Record<Outcome, number>;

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

/** A line that a run names, in its own words for the file. */
export interface Stated {
  file?: string;
  line: number;
}

/** What a run says of the file that a test is in. */
export type Origin =
  | { kind: 'file'; path: string }
  /** A dotted name, as Python and Java have. It may also be only a group's title. */
  | { kind: 'module'; names: string[] }
  | { kind: 'package'; path: string }
  | { kind: 'crate'; name?: string; target?: string };

/** One test or group as a run reports it. */
export interface TestPoint {
  outcome: Outcome;
  description: string;
  /** The nearest to the failure first. */
  stated?: Stated[];
  subtests?: TestPoint[];
  origin?: Origin;
  /** Set for a group whose title is no part of its tests' names. */
  isUnnamed?: boolean;
}

/** Why a run did not end as it should. */
export interface Trouble {
  /** It goes on from "This file". */
  message: string;
  /** `early`: tests were left to run. `explained`: so too, but a failed result tells the cause. `skipped` is no failure. */
  kind: 'early' | 'explained' | 'late' | 'skipped';
  stated?: Stated[];
  /** Words that the source may have where it happened. */
  clue?: string;
}

/** The output of one process: a test file, a package or a whole suite. */
export interface Run {
  /** Without one, the name of the results file may be that of its test. */
  origin?: Origin;
  points: TestPoint[];
  trouble?: Trouble;
  revision?: string;
}

export interface ResultFormat {
  name: string;
  unit: Unit;
  claims(text: string): boolean;
  parse(text: string): Run[];
}

export interface Result {
  outcome: Outcome;
  description: string;
  /** Why it failed, in the runner's words. */
  message?: string;
  /** Absent for a result that cannot be placed. */
  line?: number;
  /** False where only the snippet is known: `line` is then some line of it. */
  exact?: boolean;
  /** The lines of the links inside its test, whose snippets it counts for wherever `line` is. */
  links?: number[];
  /** Set where it stands for the end of its file, and for no test. */
  isTrouble?: boolean;
}

export type Placed = Result & { line: number };

export interface FileResults {
  /** Sorted by line. */
  placed: Placed[];
  unplaced: Result[];
  troubles: Trouble[];
  /** The lines of the links whose snippets a failure elsewhere may concern. */
  doubted: Set<number>;
}

export const isFailed = ({ outcome }: { outcome: Outcome }): boolean => outcome === 'failed';

/** Whether the runner calls the file failed. */
export function hasFailed({ placed, unplaced }: FileResults): boolean {
  return placed.some(isFailed) || unplaced.some(isFailed);
}

/** A todo test that passes is implemented, so it counts as passed. */
export function outcomeOf(test: { ok: boolean; todo: boolean; skip: boolean }): Outcome {
  if (test.ok) return test.skip ? 'skipped' : 'passed';
  return test.todo ? 'todo' : 'failed';
}

export function planTrouble(ran: number, planned: number): Trouble | undefined {
  if (ran < planned) return { kind: 'early', message: `died after ${ran} of ${plural(planned, 'planned test')}` };
  return ran > planned ? { kind: 'late', message: `ran ${plural(ran, 'test')}, but planned ${planned}` } : undefined;
}

/** Test libraries exit with 1, or with the number of failures, so only another status says something new. */
export function exitTrouble(status: number, points: TestPoint[]): Trouble | undefined {
  const failures = points.filter(isFailed).length;
  const isExplained = status === 0 || (failures > 0 && (status === 1 || status === Math.min(failures, 254)));
  return isExplained ? undefined : { kind: 'late', message: `exited with status ${status}` };
}

export function tally(results: Iterable<{ outcome: Outcome }>): Tally {
  const counts = { passed: 0, failed: 0, todo: 0, skipped: 0 };
  for (const { outcome } of results) counts[outcome]++;
  return counts;
}

export function describeTally(counts: Tally): string {
  return OUTCOMES.filter((outcome) => counts[outcome] > 0)
    .map((outcome) => `${counts[outcome]} ${outcome}`)
    .join(', ');
}

/** A group stands for the tests inside it, and for itself too where they do not explain its outcome or it names a line. */
export function standsForItself({ outcome, subtests = [], stated }: TestPoint): boolean {
  return subtests.length === 0 || (outcome === 'failed' && (!subtests.some(isFailed) || Boolean(stated?.length)));
}

export function groupOf(description: string, subtests: TestPoint[]): TestPoint {
  return { description, subtests, outcome: subtests.some(isFailed) ? 'failed' : 'passed' };
}

export function leavesOf(points: TestPoint[]): Result[] {
  return points.flatMap((point) => {
    const { outcome, description, subtests = [] } = point;
    const inner = leavesOf(subtests).map((leaf) =>
      outcome === 'todo' && isFailed(leaf) ? { ...leaf, outcome } : leaf,
    );
    return standsForItself({ ...point, stated: [] }) ? [...inner, { outcome, description }] : inner;
  });
}

/** The failure that a trouble is, unless a result tells of it already. */
export function troubleResult(trouble: Trouble | undefined): Result[] {
  return trouble?.kind === 'early' || trouble?.kind === 'late'
    ? [{ outcome: 'failed', description: `This file ${trouble.message}`, isTrouble: true }]
    : [];
}
