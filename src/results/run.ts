import { plural } from '../text/strings.ts';
import type { Unit } from './budget.ts';
import { isFailed, isPassed, type Reported, type Result, type RunFacts, type Stated, type Trouble } from './outcome.ts';

/** What a run says of the file that a test is in. */
export type Origin =
  | { kind: 'file'; path: string }
  /** A dotted name that follows the file's path. It may also be only a group's title. */
  | { kind: 'module'; names: string[] }
  /** A class with its namespace, which may be in a file of any name. */
  | { kind: 'class'; names: string[] }
  /** An import path. */
  | { kind: 'package'; path: string }
  /** A test program of cargo, by its name, its root file and its package. */
  | { kind: 'crate'; name?: string; target?: string; packageName?: string };

/** One test or group as a run reports it. */
export interface TestPoint {
  outcome: Reported;
  description: string;
  /** The description without its parameters, where it may be one run of a function. */
  functionName?: string;
  /** Why it failed, in the runner's words. */
  message?: string;
  /** Where it failed or was asserted, the nearest first. */
  stated?: Stated[];
  /** The line on which the test starts, in the file of its origin. */
  declaredAt?: number;
  subtests?: TestPoint[];
  origin?: Origin;
  /** Set for a group whose title is no part of its tests' names. */
  isUnnamed?: boolean;
}

/** The output of one process: a test file, a package or a whole suite. */
export interface Run {
  /** Without one, the name of the results file may be that of its test. */
  origin?: Origin;
  points: TestPoint[];
  /** A failure of the run itself, which no test owns. */
  trouble?: Trouble;
  /** Why its counts do not add up, going on from "the run". Every reader must say: null where they do. */
  flaw: string | null;
  /** Set where the runner gave only its verdict on the file. */
  isTerse?: boolean;
  /** Set where the runner lists the tests that it left out, even if it stops at a failure. */
  listsAll?: boolean;
  startedAt?: number;
  revision?: string;
}

export interface ResultFormat {
  name: string;
  unit: Unit;
  /** The offset of the first sign that a text is in this format, or -1. */
  signAt(text: string): number;
  parse(text: string): Run[];
}

export const UNOWNED_FAILURE: Trouble = { kind: 'late', message: 'is in a run with a failure that no test owns' };

/** Test libraries exit with the number of failures, up to this. */
const HIGHEST_FAILURE_STATUS = 254;

/** Why a run is not complete, if it is not. */
export function flawOf({ flaw, trouble }: Run): string | undefined {
  if (flaw !== null) return flaw;
  return trouble && trouble.kind !== 'skipped' ? 'did not end as it should' : undefined;
}

/** A count that a runner leaves out is NaN, and contradicts nothing. */
export function countFlaw(counted: number, listed: number, noun: string): string | null {
  return counted > listed ? `counts ${plural(counted, noun)}, but lists ${listed}` : null;
}

export function outcomeOf(test: { ok: boolean; todo: boolean; skip: boolean }): Reported {
  if (test.todo) return 'todo';
  if (!test.ok) return 'failed';
  return test.skip ? 'skipped' : 'passed';
}

export function planTrouble(ran: number, planned: number): Trouble | undefined {
  if (ran < planned) return { kind: 'early', message: `died after ${ran} of ${plural(planned, 'planned test')}` };
  if (ran > planned) return { kind: 'late', message: `ran ${plural(ran, 'test')}, but planned ${planned}` };
  return undefined;
}

/** Test libraries exit with 1, or with the number of failures, so only another status says something new. */
export function exitTrouble(status: number, points: TestPoint[]): Trouble | undefined {
  const failures = points.filter(isFailed).length;
  const usual = failures === 0 ? [0] : [0, 1, Math.min(failures, HIGHEST_FAILURE_STATUS)];
  return usual.includes(status) ? undefined : { kind: 'late', message: `exited with status ${status}` };
}

/** A group stands for the tests inside it, and for itself too where they do not explain its outcome. */
export function standsForItself(point: TestPoint): boolean {
  const { outcome, subtests = [] } = point;
  if (subtests.length === 0) return true;
  return !isPassed(point) && !subtests.some((subtest) => subtest.outcome === outcome);
}

export function groupOf(description: string, subtests: TestPoint[]): TestPoint {
  return { description, subtests, outcome: subtests.some(isFailed) ? 'failed' : 'passed' };
}

/** Every point, at any depth. */
export function allPoints(points: TestPoint[]): TestPoint[] {
  return points.flatMap((point) => [...allPoints(point.subtests ?? []), point]);
}

export function resultOf({ outcome, description, message }: TestPoint, run: RunFacts): Result {
  return { outcome, description, message, run };
}

/** The failure that a trouble is, unless a result tells of it already. */
export function troubleResult(trouble: Trouble | undefined, run: RunFacts): Result | undefined {
  if (trouble?.kind !== 'early' && trouble?.kind !== 'late') return undefined;
  const description = `This file ${trouble.message}`;
  return { outcome: 'failed', description, message: trouble.output, isTrouble: true, run };
}
