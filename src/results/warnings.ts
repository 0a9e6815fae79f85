import { addTo, groupBy, sum } from '../collections.ts';
import { warning, type Problem } from '../problems/problem.ts';
import { plural, shorten } from '../text/strings.ts';
import { isDated, isOlder } from './age.ts';
import { isFailed, type FileResults, type RunFacts, type Unmatched } from './outcome.ts';
import type { ResultsFile } from './read-run.ts';

const MOST_NAMED = 3;
const LONGEST_NAME = 100;

export function strayWarnings(all: Unmatched[]): Problem[] {
  return [...groupBy(all, ({ source }) => source)].map(([source, unmatched]) => {
    const count = sum(unmatched, ({ results }) => sum(Object.values(results), Number));
    const failed = unmatched.filter((one) => one.failed);
    const named = [...new Set([...failed, ...unmatched])].slice(0, MOST_NAMED);
    const names = named.map(({ name }) => shorten(name, LONGEST_NAME)).join('; ');
    const failures = failed.length > 0 ? ` (${sum(failed, ({ results }) => results.failed)} failed)` : '';
    const what = `${plural(count, 'result')}${failures}, such as those of ${names}`;
    return warning('stray-results', `no test that was read has ${what}: ${unmatched[0].advice}`, source);
  });
}

export function unplacedWarnings(byFile: Map<string, FileResults>): Problem[] {
  return [...byFile].flatMap(([file, { unplaced }]) => {
    const failures = unplaced.filter(isFailed);
    if (failures.length === 0) return [];
    const first = shorten(failures[0].description || 'it has no description', LONGEST_NAME);
    const what = `${plural(failures.length, 'failure')} could not be placed`;
    return warning('unplaced-failure', `${what}, so no snippet here counts as passing: ${first}`, file);
  });
}

export function incompleteWarnings(files: ResultsFile[]): Problem[] {
  return [...groupBy(files, ({ source }) => source)].flatMap(([source, members]) => {
    const flaw = members.flatMap(({ runs }) => runs).find((run) => run.flaw !== null)?.flaw;
    return flaw ? warning('incomplete-run', `the run ${flaw}, so its passes are no proof`, source) : [];
  });
}

function runsOf({ placed, scriptRuns }: FileResults): RunFacts[] {
  return [...new Set([...placed.map(({ run }) => run), ...scriptRuns.map(({ facts }) => facts)])];
}

export function ageWarnings(byFile: Map<string, FileResults>): Problem[] {
  const newerTests = new Map<string, string[]>();
  for (const [file, results] of byFile) {
    const older = runsOf(results).filter((run) => isOlder(run, results.change));
    for (const source of new Set(older.map((run) => run.source))) addTo(newerTests, source, file);
  }
  const stale = [...newerTests].map(([source, files]) => {
    const what = `${plural(files.length, 'test file')} changed after this run, such as ${files[0]}`;
    return warning('stale-results', `${what}, so its passes there are no proof`, source);
  });
  const undated = [...byFile.values()].flatMap(runsOf).find((run) => !isDated(run));
  if (!undated) return stale;
  const note = 'these results have no date, so they are taken to be as new as the tests';
  return [...stale, warning('undated-results', note, undated.source)];
}
