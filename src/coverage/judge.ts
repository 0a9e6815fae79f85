import { isOlder } from '../results/age.ts';
import { isFailed, isPassed, isPending, isUnknown } from '../results/outcome.ts';
import type { FileResults, Placed, Result, RunFacts, ScriptRun } from '../results/outcome.ts';
import type { Mark, Test } from '../scan/parts.ts';
import { scanOf } from '../scan/scan.ts';
import type { Link, TestFile } from '../syntax/link.ts';
import { shorten } from '../text/strings.ts';
import { ancestorsOf, familyOf, within, type SnippetTests } from './snippet-tests.ts';
import { weakest, type Judgement } from './state.ts';

/** All that is known of a snippet. */
export interface Evidence {
  link: Link;
  file: TestFile;
  tests: SnippetTests;
  /** The skips and to-dos in its source. */
  marks: Mark[];
  results: Placed[];
  /** The whole file's results, where it was run. */
  run?: FileResults;
}

type RunEvidence = Required<Evidence>;

const LONGEST_NAME = 80;
const PASSING: Judgement = { state: 'passing' };
const MARKED: Judgement = { state: 'pending', reason: 'it is marked as skipped or to do' };

const unsure = (reason: string): Judgement => ({ state: 'unsure', reason });
const quoted = (name: string): string => `"${shorten(name, LONGEST_NAME)}"`;
const nameOfTest = ({ name }: Test): string => `its test ${quoted(name.join('…'))}`;
const nameOfResult = ({ description }: Result): string => (description ? quoted(description) : 'an assertion');

function tellFailure(failure: Result): string {
  if (failure.isTrouble) return failure.description.replace(/^This/, 'its');
  return `${nameOfResult(failure)} failed${failure.exact ? ` at line ${failure.line}` : ''}`;
}

function pending({ outcome }: Result, name: string): Judgement {
  return {
    state: 'pending',
    reason: `${name} ${outcome === 'skipped' ? 'was skipped' : 'is a to-do or an expected failure'}`,
  };
}

/** A pass is proof only from a complete run that is not older than the test. */
function judgePass(facts: RunFacts, { change }: FileResults): Judgement {
  if (facts.flaw !== undefined) return unsure(`the run in ${facts.source} ${facts.flaw}`);
  return isOlder(facts, change) ? unsure(`its file has changed since the run in ${facts.source}`) : PASSING;
}

/** One run's proof is enough. */
function bestOf(judgements: Judgement[]): Judgement | undefined {
  return judgements.find(({ state }) => state === 'passing') ?? judgements.at(0);
}

function judgeTest(test: Test, run: FileResults): Judgement {
  const name = nameOfTest(test);
  const results = run.byTest.get(test) ?? [];
  // Runners may report a skipped group, and none of its tests.
  const standIns = results.length > 0 ? results : ancestorsOf(test).flatMap((group) => run.byTest.get(group) ?? []);
  const excused = standIns.find(isPending);
  if (excused) return pending(excused, name);
  const { mark } = test;
  const isMarked = mark !== undefined && !mark.isConditional;
  // Many formats report an expected failure as a plain pass.
  if (isMarked && (mark.kind === 'todo' || results.length === 0))
    return {
      ...MARKED,
      reason: `${name} is marked as ${mark.kind === 'todo' ? 'a to-do or an expected failure' : 'skipped'}`,
    };
  const unknownIn = new Set(results.filter(isUnknown).map((result) => result.run));
  const byRun = results.filter(isPassed).map((pass) => {
    if (unknownIn.has(pass.run)) return unsure(`${name} has a result that is neither a pass nor a failure`);
    return mark?.expectsFailure ? unsure(`${name} may have been expected to fail`) : judgePass(pass.run, run);
  });
  return bestOf(byRun) ?? { state: 'unrun', reason: `no result was found for ${name}` };
}

function judgeNamedTests({ tests, marks, results, run }: RunEvidence): Judgement {
  const judgements = tests.needed.map((test) => judgeTest(test, run));
  const excused = results.find(isPending);
  if (excused) judgements.push(pending(excused, nameOfResult(excused)));
  if (judgements.length === 0) {
    if (results.some(isPassed)) return unsure('its tests are not known by name, so some may not have run');
    return marks.length > 0 ? MARKED : { state: 'unrun', reason: 'no test that a runner names starts in it' };
  }
  const judgement = weakest(judgements);
  return judgement.state === 'unrun' && results.some(isPassed) ? { ...judgement, state: 'unsure' } : judgement;
}

/** Loops make the count of a script's assertions unknowable, so a run speaks for a snippet as a whole. */
function judgeScriptRun(script: ScriptRun, { link, file, marks, results, run }: RunEvidence): Judgement | undefined {
  const scan = scanOf(file);
  const own = results.filter((result) => result.run === script.facts);
  if (own.some(isUnknown)) return unsure('it has a result that is neither a pass nor a failure');
  if (own.length === 0) {
    const wasLeftOut = script.isAllPlaced && within(scan.assertions, link).length > 0;
    if (marks.length > 0 || !script.provesAll || wasLeftOut) return undefined;
  }
  if (script.maybeSkipped.has(link.line)) return unsure('a skip or a to-do of its file may be for it');
  const mayHideSkip = script.isTerse && scan.marks().some(({ line }) => line <= link.snippetEnd);
  if (mayHideSkip) return unsure('its file has skips or to-dos, and the run lists no assertions (use prove -v)');
  return judgePass(script.facts, run);
}

function judgeScript(evidence: RunEvidence): Judgement {
  const { marks, results, run } = evidence;
  const excused = results.find(isPending);
  if (excused) return pending(excused, nameOfResult(excused));
  const best = bestOf(run.scriptRuns.flatMap((script) => judgeScriptRun(script, evidence) ?? []));
  if (best) return best;
  if (marks.length > 0) return MARKED;
  const mayHaveResults = run.unplaced.some(({ isTrouble }) => !isTrouble);
  return mayHaveResults
    ? unsure('no result could be tied to it')
    : { state: 'unrun', reason: 'no result was found for it' };
}

/** A failure that is not known to be a snippet's own, and not known not to be. */
function failureNearby({ link, tests, file, run }: RunEvidence): string | undefined {
  const scan = scanOf(file);
  const withCodeHere = new Set([
    scan.testAtComment(link.line),
    ...within(scan.assertions, link).map(({ test }) => test),
  ]);
  // A test that fails in one of its subtests may have failed in its own code too.
  const inside = tests.all
    .filter((test) => test.kind === 'test' && withCodeHere.has(test))
    .flatMap((test) => familyOf(test, file));
  const around = new Set(tests.all.flatMap(ancestorsOf));
  const related = [...inside, ...around].flatMap((test) => run.byTest.get(test) ?? []).find(isFailed);
  if (related) return `${tellFailure(related)}, which may concern it`;
  const lost = run.unplaced.find((result) => isFailed(result) && !result.isTrouble);
  if (lost) return `${tellFailure(lost)} at a place that is not known`;
  const source = [...run.doubtedBy].at(0);
  return source && `${source} has a failure that may be from its file`;
}

/** The state of a snippet, for the pages, the reports, the gates and the editor alike. Whatever lacks proof is not passing. */
export function judge(evidence: Evidence): Judgement {
  const { link, file, marks, results, run } = evidence;
  if (!link.live) return { state: 'untested' };
  if (!run) return marks.length > 0 ? MARKED : { state: 'tested' };
  const failure = results.find(isFailed);
  if (failure) return { state: 'failing', reason: tellFailure(failure) };
  const known = { ...evidence, run };
  const doubt = failureNearby(known);
  if (doubt) return unsure(doubt);

  const judgement = run.scriptRuns.length > 0 ? judgeScript(known) : judgeNamedTests(known);
  const trouble = run.troubles.find(({ kind }) => kind !== 'skipped') ?? run.troubles.at(0);
  if (trouble) {
    const reason = `its file ${trouble.message}`;
    if (trouble.kind === 'skipped') return judgement.state === 'unrun' ? { state: 'pending', reason } : judgement;
    return results.length === 0 && judgement.state !== 'unsure' ? { state: 'unrun', reason } : unsure(reason);
  }
  // A run that names only a script's subtests says nothing of the assertions between them.
  const scan = scanOf(file);
  const hasUnnamed =
    run.scriptRuns.length === 0 && scan.language.isScript && within(scan.assertions, link).some(({ test }) => !test);
  return judgement.state === 'passing' && hasUnnamed
    ? unsure('the run names no assertion outside a subtest')
    : judgement;
}
