import { InputError, unreadable, type Problem } from '../problems/problem.ts';
import { scanOf, type Scan } from '../scan/scan.ts';
import type { TestFile } from '../syntax/link.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { lastChanges } from './changes.ts';
import type { FileResults, Unmatched } from './outcome.ts';
import { readManifests } from './place/manifests.ts';
import { Placement } from './place/placement.ts';
import { readRuns, type ResultsFile } from './read-run.ts';
import { withoutUnfinished } from './unfinished.ts';
import { ageWarnings, incompleteWarnings, strayWarnings, unplacedWarnings } from './warnings.ts';

export interface Results {
  byFile: Map<string, FileResults>;
  unmatched: Unmatched[];
  revision?: string;
  /** What is wrong with the results files themselves: they are unread, cut off or old. These are in `problems` too. */
  faults: Problem[];
  problems: Problem[];
}

/** The project keeps no text of a file without links. Its tests must be known too, or their results could be taken for a namesake's. */
async function scanUnlinked(workspace: Workspace, tests: TestFile[], scans: Map<string, Scan>): Promise<void> {
  for (const { file } of tests.filter(({ text }) => text === undefined)) {
    const read = await workspace.read(file).catch(() => undefined);
    scans.set(file, scanOf({ file, text: read?.text }));
  }
}

function earliestTime(files: ResultsFile[]): number {
  const times = files.flatMap(({ savedAt, runs }) => [savedAt, ...runs.map(({ startedAt }) => startedAt)]);
  return times.reduce((earliest: number, time) => Math.min(earliest, time ?? Infinity), Infinity);
}

/** Reads results, and places each in the test that it is from. */
export async function readResults(
  workspace: Workspace,
  paths: string[],
  tests: TestFile[],
  mayBeMissing = false,
  mayBeUnfinished = false,
): Promise<Results> {
  const read = await readRuns(workspace, paths, mayBeMissing);
  const { files, problems: unread } = mayBeUnfinished ? await withoutUnfinished(workspace, read) : read;
  const scans = new Map(tests.map((test) => [test.file, scanOf(test)]));
  const manifests = await readManifests(workspace, [...scans.keys()]);
  const placement = new Placement(tests, { workspace, scans, manifests });
  const hasNamedTests = files.some((file) => file.runs.some((run) => !placement.scriptOf(run, file)));
  if (hasNamedTests) await scanUnlinked(workspace, tests, scans);
  for (const file of files) {
    try {
      for (const run of file.runs) placement.add(run, file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unread.push(unreadable(file.source, error));
    }
  }
  const { byFile, unmatched } = placement.finish();

  const linked = tests.filter(({ file, links }) => links.length > 0 && byFile.has(file)).map(({ file }) => file);
  const changes = await lastChanges(workspace, linked, earliestTime(files));
  for (const [file, results] of byFile) results.change = changes.get(file);

  const faults = [...unread, ...incompleteWarnings(files), ...ageWarnings(byFile)];
  const problems = [...faults, ...strayWarnings(unmatched), ...unplacedWarnings(byFile)];
  const revision = files.flatMap(({ runs }) => runs).find((run) => run.revision)?.revision;
  return { byFile, unmatched, revision, faults, problems };
}
