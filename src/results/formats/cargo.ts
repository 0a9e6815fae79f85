import { splitLines } from '../../text/strings.ts';
import { LINES } from '../budget.ts';
import { isFailed, isPending, isUnknown, type Reported, type Trouble } from '../outcome.ts';
import { countFlaw, type Origin, type ResultFormat, type Run, type TestPoint } from '../run.ts';
import { failureIn } from './failure.ts';

const PROGRAM = String.raw`[\\/](\w+)-[\da-f]{16}(?:\.exe)?`;
/** `Running unittests src/lib.rs (target/debug/deps/calc-…)` */
const SOURCE_TARGET = new RegExp(String.raw`^ +Running (?:unittests )?(\S+\.rs)(?: \(.*?(?:${PROGRAM})?\))?$`);
/** Under --verbose, and in old versions, there is only the program. */
const PROGRAM_TARGET = new RegExp(String.raw`^ +Running \x60?(?:(?! --).)*?${PROGRAM}(?:[\x60 ]|$)`);
const DOC_TARGET = /^ +Doc-tests (\S+)$/;
const HEADER = /^ +(?:Running|Doc-tests) .*/gm;

const START = /^running (\d+) tests?$/m;
const TEST = /^test (.+?)(?: - (?:should panic|compile(?: fail)?))? \.\.\. ?(.*)$/gm;
const DOC_TEST = /^(.+?) - .*\(line (\d+)\)$/;
const FAILURE_LIST = /^failures:\n((?: {4}.+\n)+)/gm;
const SUMMARY = /^test result: (\w+)\. \d+ passed; (\d+) failed; (\d+) ignored/m;
const PROGRAM_FAILED = /^error: (?:doc)?test failed|^ +process didn't exit successfully/m;
const AFTER_MESSAGE = /^(?:stack backtrace:|note: run with|failures:$)/m;

function targetOf(header: string): Origin | undefined {
  const source = SOURCE_TARGET.exec(header);
  if (source) return { kind: 'crate', target: source[1], name: source[2] };
  const program = PROGRAM_TARGET.exec(header) ?? DOC_TARGET.exec(header);
  return program ? { kind: 'crate', name: program[1] } : undefined;
}

function outcomeIn(verdict: string): Reported {
  if (verdict === 'ok' || verdict.startsWith('ok <') || verdict.startsWith('bench:')) return 'passed';
  if (verdict.startsWith('FAILED')) return 'failed';
  return verdict.startsWith('ignored') ? 'skipped' : 'unknown';
}

/** What each failed test printed. */
function tracesIn(output: string): Map<string, string> {
  const [, ...parts] = output.split(/^---- (.*) stdout ----$/m);
  const traces = new Map<string, string>();
  for (let at = 0; at < parts.length; at += 2) traces.set(parts[at], parts[at + 1]);
  return traces;
}

function toPoint(name: string, outcome: Reported, trace = ''): TestPoint {
  const { message } = failureIn(trace.split(AFTER_MESSAGE, 1)[0]);
  const doc = DOC_TEST.exec(name);
  if (!doc) return { outcome, description: name.replaceAll('::', ' '), message, stated: failureIn(trace).stated };
  return { outcome, description: name, message, origin: { kind: 'file', path: doc[1] }, declaredAt: Number(doc[2]) };
}

function pointsIn(output: string): TestPoint[] {
  const outcomes = new Map([...output.matchAll(TEST)].map(([, name, verdict]) => [name, outcomeIn(verdict)]));
  const listed = [...output.matchAll(FAILURE_LIST)].flatMap((match) => splitLines(match[1]));
  for (const name of listed) outcomes.set(name.trim().replace(/ - compile(?: fail)?$/, ''), 'failed');
  const traces = tracesIn(output);
  return [...outcomes].map(([name, outcome]) => toPoint(name, outcome, traces.get(name)));
}

function crash(points: TestPoint[]): Trouble {
  return { kind: points.some(isFailed) ? 'explained' : 'early', message: 'is in a test program that crashed' };
}

/** The output of one test program, from its line `running 3 tests`. */
function readProgram(output: string, origin: Origin): Run {
  const points = pointsIn(output);
  const summary = SUMMARY.exec(output);
  if (!summary) {
    if (!PROGRAM_FAILED.test(output)) return { origin, points, flaw: 'is cut off before the end of a test program' };
    // With one thread, a test's name is printed before it runs.
    for (const point of points.filter(isUnknown)) point.outcome = 'failed';
    return { origin, points, trouble: crash(points), flaw: null };
  }
  const [, verdict, failed, ignored] = summary;
  const flaw =
    countFlaw(Number(START.exec(output)?.[1]), points.length, 'test') ??
    countFlaw(Number(failed), points.filter(isFailed).length, 'failure') ??
    countFlaw(Number(ignored), points.filter(isPending).length, 'ignored test');
  // With --nocapture a test's output hides its verdict. Where the counts leave no other, it passed.
  if (flaw === null) for (const point of points.filter(isUnknown)) point.outcome = 'passed';
  const hasFailedAlone = (verdict !== 'ok' || PROGRAM_FAILED.test(output)) && !points.some(isFailed);
  const trouble: Trouble = { kind: 'late', message: 'is in a test program that failed after its tests' };
  return { origin, points, flaw, trouble: hasFailedAlone ? trouble : undefined };
}

function programsIn(output: string): string[] {
  return output.split(/^(?=running \d+ tests?$)/m).filter((part) => START.test(part));
}

/** All that follows one header, up to the next. */
function readTarget(output: string, origin: Origin): Run[] {
  const programs = programsIn(output);
  const hasNotStarted = programs.length === 0 && PROGRAM_FAILED.test(output);
  if (hasNotStarted) return [{ origin, points: [], trouble: crash([]), flaw: null }];
  return programs.map((program, index) => readProgram(program, index === 0 ? origin : { kind: 'crate' }));
}

/** The names of targets go to standard error. Without them, only all results together can tell namesakes apart. */
function readUntargeted(output: string): Run[] {
  const runs = programsIn(output).map((program) => readProgram(program, { kind: 'crate' }));
  if (runs.length === 0) return [];
  const trouble = runs.find((run) => run.trouble)?.trouble;
  const flaw = runs.find((run) => run.flaw)?.flaw ?? null;
  return [{ origin: { kind: 'crate' }, points: runs.flatMap(({ points }) => points), trouble, flaw }];
}

function parse(text: string): Run[] {
  const targets = [...text.matchAll(HEADER)].flatMap(({ 0: header, index }) => {
    const origin = targetOf(header);
    return origin ? [{ origin, index }] : [];
  });
  const targeted = targets.flatMap(({ origin, index }, at) =>
    readTarget(text.slice(index, targets.at(at + 1)?.index), origin),
  );
  return [...readUntargeted(text.slice(0, targets.at(0)?.index)), ...targeted];
}

export const cargo: ResultFormat = {
  name: 'the output of cargo test',
  unit: LINES,
  signAt: (text) => text.search(/^running \d+ tests?\n(?:test |\n|[.Fi]|$)/m),
  parse,
};
