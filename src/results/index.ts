import { groupBy, sum } from '../collections.ts';
import { InputError, unreadable, warning, type Problem } from '../problems/problem.ts';
import type { TestFile } from '../syntax/link.ts';
import { plural, shorten } from '../text/strings.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { isFailed, type FileResults, type Unmatched } from './outcome.ts';
import { Placement } from './place/placement.ts';
import { readRuns } from './read-run.ts';

export interface Results {
  byFile: Map<string, FileResults>;
  unmatched: Unmatched[];
  revision?: string;
  problems: Problem[];
}

const UNMATCHED_NAMED = 3;

function strayWarning(source: string, unmatched: Unmatched[]): Problem {
  const count = sum(unmatched, ({ results }) => sum(Object.values(results), Number));
  const failed = unmatched.filter((one) => one.failed);
  const names = [...new Set([...failed, ...unmatched])].slice(0, UNMATCHED_NAMED).map(({ name }) => shorten(name, 100));
  const failures = failed.length > 0 ? ` (${sum(failed, ({ results }) => results.failed)} failed)` : '';
  const message = `no test that was read has ${plural(count, 'result')}${failures}, such as those of ${names.join('; ')}: ${unmatched[0].advice}`;
  return warning('stray-results', message, source);
}

/** Reads results, and places each in the test that it is from. */
export async function readResults(workspace: Workspace, paths: string[], tests: TestFile[]): Promise<Results> {
  const { files, problems } = await readRuns(workspace, paths);
  const texts = new Map(tests.map(({ file, text }) => [file, text]));
  const placement = new Placement(tests, workspace, (file) => texts.get(file) ?? '');
  // A test with no link must be known by name too, or its results could be taken for those of a namesake.
  if (files.some((file) => file.runs.some((run) => !placement.assertedIn(run, file)))) {
    for (const { file, text } of tests)
      texts.set(file, text ?? (await workspace.read(file).catch(() => undefined))?.text);
  }
  for (const file of files) {
    try {
      for (const run of file.runs) placement.add(run, file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(unreadable(file.source, error));
    }
  }
  const unmatched = placement.finish();
  const unplaced = [...placement.byFile].flatMap(([file, results]) => {
    const failures = results.unplaced.filter(isFailed);
    if (failures.length === 0) return [];
    const message = `${plural(failures.length, 'failure')} could not be placed, so no snippet here counts as passing: ${shorten(failures[0].description || 'it has no description', 100)}`;
    return warning('unplaced-failure', message, file);
  });
  const strays = [...groupBy(unmatched, ({ source }) => source)].map(([source, some]) => strayWarning(source, some));
  const revision = files.flatMap(({ runs }) => runs).find((run) => run.revision)?.revision;
  return { byFile: placement.byFile, unmatched, revision, problems: [...problems, ...strays, ...unplaced] };
}
