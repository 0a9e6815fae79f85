import { groupBy, runsIn } from '../../collections.ts';
import { isPassed } from '../outcome.ts';
import type { Origin, TestPoint } from '../run.ts';
import type { Candidate } from './name-index.ts';

/** A result of a named test, on its way to a file and a test. */
export interface NamedResult {
  point: TestPoint;
  /** The titles of its groups, and its own. */
  names: string[];
  /** The files that it can be in; undefined where the run does not say. */
  files?: string[];
  origin?: Origin;
  candidates: Candidate[];
  /** For a result that is no pass: the group or test that the run has it in, where its own test stands elsewhere. */
  hosts?: Candidate[];
  /** The top-level group that it is in, if any. */
  group?: TestPoint;
}

const FIRST_RUN = /^[^[]* (?:\[1\]|repetition 1 of )/;

const hasPlainName = ({ test }: Candidate): boolean => test.name.length === 1;

function narrow(result: NamedResult, file: string): void {
  const inFile = result.candidates.filter((candidate) => candidate.file === file);
  if (inFile.length > 0) result.candidates = inFile;
  else if (result.candidates.length === 0) result.files ??= [file];
}

/** The tests of one group are in one file, if just one file can have them all. */
function byCommonFile(members: NamedResult[]): void {
  const found = members.map(({ candidates }) => candidates.map(({ file }) => file)).filter(({ length }) => length > 0);
  const common = [...new Set(found.at(0))].filter((file) => found.every((files) => files.includes(file)));
  if (common.length === 1) for (const member of members) narrow(member, common[0]);
}

/** Where as many results as tests share a name, they pair off in order if they are in one file or are all alike. */
function byCount(results: NamedResult[]): void {
  const plain = results.filter(({ candidates }) => candidates.every(hasPlainName));
  const taken = new Set(plain.flatMap(({ candidates }) => (candidates.length === 1 ? candidates[0].test : [])));
  const unsettled = plain.filter(({ candidates }) => candidates.length > 1);
  for (const alike of groupBy(unsettled, ({ candidates }) => candidates[0].test).values()) {
    const free = alike[0].candidates.filter(({ test }) => !taken.has(test));
    const isOneFile = free.every(({ file }) => file === free[0].file);
    const isOneOutcome = alike.every(({ point }) => point.outcome === alike[0].point.outcome);
    const isOneName = alike.every(({ names }) => names.join(' ') === alike[0].names.join(' '));
    if (free.length !== alike.length || !isOneName || !(isOneFile || isOneOutcome)) continue;
    for (const [index, result] of alike.entries()) result.candidates = [free[index]];
  }
}

/**
 * Gradle names the runs of a test with parameters only by their numbers. Where a class has as many first runs as such
 * tests, and all passed, it does not matter which are whose.
 */
function byFirstRuns(results: NamedResult[]): void {
  const isFirstRun = ({ names }: NamedResult): boolean => FIRST_RUN.test(names.join(' '));
  const unsettled = results.filter(({ candidates }) => candidates.length > 1);
  for (const alike of groupBy(unsettled, ({ candidates }) => candidates[0].test).values()) {
    const { candidates } = alike[0];
    const byTest = runsIn(alike, (_, next) => !isFirstRun(next));
    const isWhole = isFirstRun(alike[0]) && byTest.length === candidates.length;
    if (!isWhole || !alike.every(({ point }) => isPassed(point))) continue;
    for (const [index, runs] of byTest.entries()) for (const result of runs) result.candidates = [candidates[index]];
  }
}

/** Runners report file by file, so a result between two of one file is in that file. */
function byNeighbours(results: NamedResult[]): void {
  let waiting: NamedResult[] = [];
  let previous: string | undefined;
  for (const result of results) {
    if (result.candidates.length !== 1) {
      waiting.push(result);
      continue;
    }
    const [{ file }] = result.candidates;
    if (file === previous) for (const between of waiting) narrow(between, file);
    waiting = [];
    previous = file;
  }
}

/** Narrows the candidates of each result by what the other results of its run show. */
export function tellNamesakesApart(results: NamedResult[]): void {
  for (const [group, members] of groupBy(results, (result) => result.group)) if (group) byCommonFile(members);
  byCount(results);
  byFirstRuns(results);
  byNeighbours(results);
}
