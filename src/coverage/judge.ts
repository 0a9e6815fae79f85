import { isFailed, type FileResults, type Result } from '../results/outcome.ts';
import type { Test } from '../scan/parts.ts';
import { scanOf } from '../scan/scan.ts';
import { MARKED, nameOfResult, unrun, unsure, type Evidence } from './evidence.ts';
import { judgeNamedTests } from './judge-named.ts';
import { judgeScript } from './judge-script.ts';
import { ancestorsOf, familyOf, within } from './snippet-tests.ts';
import type { Judgement } from './state.ts';

function tellFailure(failure: Result): string {
  if (failure.isTrouble) return failure.description.replace('This', 'its');
  const place = failure.exact ? ` at line ${failure.line}` : '';
  return `${nameOfResult(failure)} failed${place}`;
}

/** A failure that is not known to be a snippet's own, and not known not to be. */
function failureNearby({ link, tests, file, run }: Evidence): string | undefined {
  const scan = scanOf(file);
  const hasCodeHere = (test: Test): boolean =>
    scan.testAtComment(link.line) === test || within(scan.assertions, link).some((one) => one.test === test);
  // A test that fails in one of its subtests may have failed in its own code too.
  const families = tests.all.filter(({ kind }) => kind === 'test').map((test) => familyOf(test, file));
  const withSubtests = families.filter((family) => family.length > 1 && hasCodeHere(family[0]));
  const related = [...tests.all, ...withSubtests.flat(), ...tests.all.flatMap(ancestorsOf)];
  const ofRelated = [...new Set(related)].flatMap((test) => run.byTest.get(test) ?? []);
  const near = [...within(run.traces, link), ...ofRelated].find(isFailed);
  if (near) return `${tellFailure(near)}, which may concern it`;
  const lost = run.unplaced.find((result) => isFailed(result) && !result.isTrouble);
  if (lost) return `${tellFailure(lost)} at a place that is not known`;
  const [source] = run.doubtedBy;
  return source && `${source} has a failure that may be from its file`;
}

/** A file that died, or failed after its tests, has no passing snippet. */
function afterTrouble(judgement: Judgement, { results, run }: Evidence): Judgement {
  const trouble = run.troubles.find(({ kind }) => kind !== 'skipped');
  if (trouble) {
    const mayHaveRun = results.length > 0 || judgement.state === 'unsure';
    return { state: mayHaveRun ? 'unsure' : 'unrun', reason: `its file ${trouble.message}` };
  }
  const skip = run.troubles.at(0);
  return skip && judgement.state === 'unrun' ? { state: 'pending', reason: `its file is ${skip.message}` } : judgement;
}

function judgeWithoutRun({ marks }: Omit<Evidence, 'run'>, runs: Map<string, FileResults> | undefined): Judgement {
  if (marks.length > 0) return MARKED;
  if (!runs) return { state: 'tested' };
  if (runs.size === 0) return unrun('no test file has results');
  return { state: 'tested', reason: 'the results have nothing of its file' };
}

/**
 * The state of a snippet, for the pages, the reports, the gates and the editor alike. Whatever lacks proof is not
 * passing. `runs` has the results by test file, where any were asked for.
 */
export function judge(snippet: Omit<Evidence, 'run'>, runs: Map<string, FileResults> | undefined): Judgement {
  if (!snippet.link.live) return { state: 'untested' };
  const run = runs?.get(snippet.link.file);
  if (!run) return judgeWithoutRun(snippet, runs);
  const failure = snippet.results.find(isFailed);
  if (failure) return { state: 'failing', reason: tellFailure(failure) };
  const evidence = { ...snippet, run };
  const doubt = failureNearby(evidence);
  if (doubt) return unsure(doubt);
  return afterTrouble(run.scriptRuns.length > 0 ? judgeScript(evidence) : judgeNamedTests(evidence), evidence);
}
