import { isPassed, isPending, isUnknown, type FileResults } from '../results/outcome.ts';
import type { Test } from '../scan/parts.ts';
import { scanOf } from '../scan/scan.ts';
import { bestOf, judgePass, MARKED, nameOfResult, pending, quoted, unrun, unsure, type Evidence } from './evidence.ts';
import { ancestorsOf, within } from './snippet-tests.ts';
import { weakest, type Judgement } from './state.ts';

function judgeTest(test: Test, run: FileResults): Judgement {
  const name = `its test ${quoted(test.name.join('…'))}`;
  const results = run.byTest.get(test);
  // Runners may report a skipped group, and none of its tests.
  const standIns = results ?? ancestorsOf(test).flatMap((group) => run.byTest.get(group) ?? []);
  const excused = standIns.find(isPending);
  if (excused) return pending(name, excused.outcome === 'skipped');

  const sureMark = test.mark?.isConditional ? undefined : test.mark;
  // Many formats report an expected failure as a plain pass.
  if (sureMark?.kind === 'todo') return pending(name, false);
  if (!results && run.namesakes.has(test)) return unsure(`${name} cannot be told from another test of that name`);
  if (!results) return sureMark ? pending(name, true) : unrun(`no result was found for ${name}`);
  if (test.mark?.expectsFailure) return unsure(`${name} may have been expected to fail`);

  const runsInDoubt = new Set(results.filter(isUnknown).map((result) => result.run));
  const passes = results.filter((result) => isPassed(result) && !runsInDoubt.has(result.run));
  const best = bestOf(passes.map((pass) => judgePass(pass.run, run)));
  return best ?? unsure(`${name} has a result that is neither a pass nor a failure`);
}

/** Where runs name their tests, each test of a snippet needs a pass of its own. */
export function judgeNamedTests({ link, file, tests, marks, results, run }: Evidence): Judgement {
  const judgements = tests.needed.map((test) => judgeTest(test, run));
  const excused = [...results, ...within(run.traces, link)].find(isPending);
  if (excused) judgements.push(pending(nameOfResult(excused), excused.outcome === 'skipped'));
  const hasPass = results.some(isPassed);
  if (judgements.length === 0) {
    if (hasPass) return unsure('its tests are not known by name, so some may not have run');
    return marks.length > 0 ? MARKED : unrun('no test that a runner names starts in it');
  }
  const scan = scanOf(file);
  if (scan.language.isScript && within(scan.assertions, link).some(({ test }) => !test))
    judgements.push(unrun('the run names no assertion outside a subtest'));
  const judgement = weakest(judgements);
  return judgement.state === 'unrun' && hasPass ? { ...judgement, state: 'unsure' } : judgement;
}
