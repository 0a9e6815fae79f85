import { warning, type Problem } from '../problems/problem.ts';
import type { TestFile } from '../syntax/link.ts';
import { plural } from '../text/strings.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { FileResults } from './outcome.ts';
import { pairFiles } from './pair-files.ts';
import { placeResults } from './place.ts';
import { readRun } from './read-run.ts';

export interface Results {
  byFile: Map<string, FileResults>;
  revision?: string;
  problems: Problem[];
}

export async function readResults(workspace: Workspace, path: string, tests: TestFile[]): Promise<Results> {
  const { files: runs, revision, problems } = await readRun(workspace, path);
  const pairs = pairFiles(
    runs,
    tests.map(({ file }) => file),
  );
  // One TAP file may have any name, and beside one test file it is not in doubt.
  if (tests.length === 1 && runs.length === 1 && runs[0].name.endsWith(path.replace(/^\.\//, '')))
    pairs.set(tests[0].file, runs[0]);

  const paired = new Set(pairs.values());
  const strays = runs.filter((run) => !paired.has(run));
  if (strays.length > 0) {
    const message = `the results of ${plural(strays.length, 'file')} belong to no test that was read, such as ${strays[0].name}`;
    problems.push(warning('stray-results', message, path));
  }
  const byFile = new Map<string, FileResults>();
  for (const test of tests) {
    const run = pairs.get(test.file);
    if (run) byFile.set(test.file, placeResults(test, run));
  }
  return { byFile, revision, problems };
}
