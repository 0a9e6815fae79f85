import { isPending, isUnknown, type ScriptRun } from '../results/outcome.ts';
import { scanOf } from '../scan/scan.ts';
import { bestOf, judgePass, MARKED, nameOfResult, pending, unrun, unsure, type Evidence } from './evidence.ts';
import { within } from './snippet-tests.ts';
import type { Judgement } from './state.ts';

/** Undefined where the run says nothing of the snippet. */
function judgeRun(script: ScriptRun, { link, file, marks, results, run }: Evidence): Judgement | undefined {
  const scan = scanOf(file);
  const own = results.filter((result) => result.run === script.facts);
  if (own.some(isUnknown)) return unsure('it has a result that is neither a pass nor a failure');
  if (own.length === 0) {
    const wasLeftOut = script.isAllPlaced && within(scan.assertions, link).length > 0;
    if (marks.length > 0 || !script.provesAll || wasLeftOut) return undefined;
  }
  if (script.maybeSkipped.has(link.line)) return unsure('a skip or a to-do of its file may be for it');
  const mayHideSkip = script.isTerse && scan.marks().some(({ line }) => line < link.snippetStart);
  if (mayHideSkip) return unsure('its file has skips or to-dos, and the run lists no assertions (use prove -v)');
  return judgePass(script.facts, run);
}

/** Loops make the count of a script's assertions unknowable, so a run speaks for a snippet as a whole. */
export function judgeScript(evidence: Evidence): Judgement {
  const { marks, results, run } = evidence;
  const excused = results.find(isPending);
  if (excused) return pending(nameOfResult(excused), excused.outcome === 'skipped');
  const best = bestOf(run.scriptRuns.flatMap((script) => judgeRun(script, evidence) ?? []));
  if (best) return best;
  if (marks.length > 0) return MARKED;
  const mayHaveResults = run.unplaced.some(({ isTrouble }) => !isTrouble);
  return mayHaveResults ? unsure('no result could be tied to it') : unrun('no result was found for it');
}
