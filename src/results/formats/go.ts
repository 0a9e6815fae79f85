import { getOrAdd } from '../../collections.ts';
import { InputError } from '../../problems/problem.ts';
import { countOf } from '../../text/strings.ts';
import { LINES } from '../budget.ts';
import { isFailed, type Reported, type Trouble } from '../outcome.ts';
import type { ResultFormat, Run, TestPoint } from '../run.ts';
import { failureIn } from './failure.ts';
import { filledLines } from './lines.ts';
import { latestMoment } from './timestamp.ts';

interface GoTest {
  /** `TestOuter/inner`, or empty for the package itself. */
  name: string;
  outcome: Reported;
  output: string;
}

interface Package {
  tests: Map<string, GoTest>;
  startedAt?: number;
}

type GoEvent = Partial<Record<'Package' | 'Test' | 'Action' | 'Output' | 'Time', unknown>>;

const OUTCOME_OF = new Map<unknown, Reported>([
  ['pass', 'passed'],
  ['bench', 'passed'],
  ['fail', 'failed'],
  ['skip', 'skipped'],
]);

/** An event has only plain values before its action. */
const EVENT = /^\{(?:"\w+": ?"[^"\n]*", ?){0,5}"Action": ?"/m;
const UNBUILT = /^FAIL\s+(\S+) \[(?:build|setup) failed\]/;
const PROGRESS = /^[ \t]*(?:=== [A-Z]+|--- FAIL:) .*/gm;
/** What tells subtests of one name apart. For those with no name, it is all that they have. */
const REPEAT_NUMBER = /(?<=.)#\d\d+$/;

const isPackage = ({ name }: GoTest): boolean => name === '' || name === 'TestMain';

/** The nearest test whose name a name goes on from. A subtest's own name may have slashes too. */
function parentName(name: string, known: Map<string, TestPoint>): string {
  let cut = name.lastIndexOf('/');
  while (cut > 0 && !known.has(name.slice(0, cut))) cut = name.lastIndexOf('/', cut - 1);
  return name.slice(0, Math.max(cut, 0));
}

function treeOf(tests: GoTest[]): TestPoint[] {
  const top: TestPoint[] = [];
  const byName = new Map<string, TestPoint>();
  const parentsFirst = tests.toSorted((a, b) => countOf('/', a.name) - countOf('/', b.name));
  for (const { name, outcome, output } of parentsFirst) {
    const above = parentName(name, byName);
    const parent = byName.get(above);
    const description = (parent ? name.slice(above.length + 1) : name).replace(REPEAT_NUMBER, '');
    const failure = outcome === 'failed' ? failureIn(output.replace(PROGRESS, '')) : {};
    const point: TestPoint = { outcome, description, ...failure };
    if (parent) parent.subtests ??= [];
    (parent?.subtests ?? top).push(point);
    byName.set(name, point);
  }
  return top;
}

function troubleIn(tests: GoTest[]): Trouble | undefined {
  const failed = tests.filter(isFailed);
  const output = failed.map((test) => test.output).join('\n');
  if (failed.length > 0 && failed.every(isPackage)) {
    const { message, stated } = failureIn(output);
    return { kind: 'early', message: 'is in a package that failed as a whole', output: message, stated };
  }
  if (/^panic: /m.test(output)) return { kind: 'explained', message: 'is in a package that stopped at a panic' };
  return undefined;
}

/** One package's tests as a tree. */
export function goRun(path: string, tests: GoTest[]): Omit<Run, 'flaw'> {
  const points = treeOf(tests.filter((test) => !isPackage(test)));
  return { origin: { kind: 'package', path }, points, trouble: troubleIn(tests) };
}

function* eventsIn(text: string): Generator<GoEvent> {
  for (const { line, offset } of filledLines(text)) {
    const unbuilt = UNBUILT.exec(line);
    if (unbuilt) yield { Package: unbuilt[1], Action: 'fail' };
    if (!line.startsWith('{')) continue;
    try {
      yield JSON.parse(line) as GoEvent;
    } catch {
      throw new InputError('this event of go test is cut off, or not valid JSON', countOf('\n', text, 0, offset) + 1);
    }
  }
}

function record({ tests }: Package, { Test: name = '', Action: action, Output: output }: GoEvent): void {
  if (typeof name !== 'string') return;
  const test = getOrAdd(tests, name, (): GoTest => ({ name, outcome: 'unknown', output: '' }));
  if (typeof output === 'string') test.output += output;
  // Under -count, and where runs are joined, a test runs again. One failure is enough.
  if (isFailed(test)) return;
  if (action === 'run' || action === 'start') test.outcome = 'unknown';
  test.outcome = OUTCOME_OF.get(action) ?? test.outcome;
}

function toRun(path: string, { tests, startedAt }: Package): Run {
  const verdict = tests.get('')?.outcome ?? 'unknown';
  const unended = [...tests.values()].filter(({ outcome }) => outcome === 'unknown');
  for (const test of unended) {
    // A benchmark has no end of its own. Any other test that has none is where its package died.
    if (test.name.startsWith('Benchmark')) test.outcome = verdict === 'passed' ? 'passed' : 'unknown';
    else if (verdict === 'failed') test.outcome = 'failed';
  }
  const run = { ...goRun(path, [...tests.values()]), startedAt };
  if (verdict === 'unknown') return { ...run, flaw: `is cut off before the end of ${path}` };
  return { ...run, flaw: unended.some(isFailed) ? `stopped in a test of ${path}` : null };
}

function parse(text: string): Run[] {
  const packages = new Map<string, Package>();
  for (const event of eventsIn(text)) {
    if (typeof event.Package !== 'string') continue;
    const started = (): Package => ({ tests: new Map(), startedAt: latestMoment(String(event.Time)) });
    record(getOrAdd(packages, event.Package, started), event);
  }
  const runs = [...packages].map(([path, found]) => toRun(path, found));
  return runs.filter(({ points, trouble, flaw }) => points.length > 0 || trouble || flaw);
}

export const goJson: ResultFormat = { name: 'go test -json', unit: LINES, signAt: (text) => text.search(EVENT), parse };
