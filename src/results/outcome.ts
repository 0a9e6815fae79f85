import { plural } from '../text/strings.ts';

export const OUTCOMES = ['passed', 'failed', 'todo', 'skipped'] as const;
export type Outcome = (typeof OUTCOMES)[number];
export type Tally = Record<Outcome, number>;

/** One test as a run reports it. */
export interface TestPoint {
  outcome: Outcome;
  description: string;
  /** Where the run says that the test stands. */
  stated?: { file?: string; line: number };
  subtests?: TestPoint[];
}

export interface FileRun {
  name: string;
  points: TestPoint[];
  /** Why the file did not run to its end. */
  trouble?: string;
}

export interface Run {
  files: FileRun[];
  revision?: string;
}

export interface Result {
  outcome: Outcome;
  description: string;
  /** Absent for a result that cannot be placed. */
  line?: number;
  /** False where only the snippet is known: `line` is then some line of it. */
  exact?: boolean;
}

export interface FileResults {
  /** Sorted by line. */
  placed: (Result & { line: number })[];
  unplaced: Result[];
  trouble?: string;
}

/** A todo test that passes is implemented, so it counts as passed. */
export function outcomeOf(test: { ok: boolean; todo: boolean; skip: boolean }): Outcome {
  if (test.ok) return test.skip ? 'skipped' : 'passed';
  return test.todo ? 'todo' : test.skip ? 'skipped' : 'failed';
}

/** The trouble of a file that ran fewer tests than it planned. */
export function earlyDeath(ran: number, planned: number): string | undefined {
  return ran < planned ? `died after ${ran} of ${plural(planned, 'planned test')}` : undefined;
}

export function tally(results: Iterable<{ outcome: Outcome }>): Tally {
  const counts = { passed: 0, failed: 0, todo: 0, skipped: 0 };
  for (const { outcome } of results) counts[outcome]++;
  return counts;
}

/** Reads `t/a.t line 5`, as positions and failure diagnostics give it. */
export function statedPlace(text: string): TestPoint['stated'] {
  const match = /^(.*?)\bline (\d+)/.exec(text.slice(0, 1000));
  if (!match) return undefined;
  const file = match[1].trim().replace(/^(?:at|file) |"|,$| at$/g, '');
  return { file: file || undefined, line: Number(match[2]) };
}
