import { LINES } from '../budget.ts';
import { getOrAdd } from '../../collections.ts';
import { InputError } from '../../problems/problem.ts';
import { isFailed, type Outcome, type ResultFormat, type Run, type TestPoint, type Trouble } from '../outcome.ts';
import { countOf } from '../../text/strings.ts';
import { filledLines } from './lines.ts';
import { placesIn } from './stated.ts';

interface GoTest {
  /** `TestOuter/inner`, or empty for the package itself. */
  name: string;
  outcome: Outcome;
  output: string;
  hasEnded?: boolean;
}

const OUTCOME_OF: Partial<Record<string, Outcome>> = {
  pass: 'passed',
  fail: 'failed',
  skip: 'skipped',
  bench: 'passed',
};

/** One package's tests as a tree. */
export function goRun(path: string, tests: GoTest[]): Run {
  const points: TestPoint[] = [];
  const byName = new Map<string, TestPoint>();
  const isPackage = ({ name }: GoTest): boolean => name === '' || name === 'TestMain';
  for (const { name, outcome, output } of tests
    .filter((test) => !isPackage(test))
    .sort((a, b) => a.name.length - b.name.length)) {
    let cut = name.lastIndexOf('/');
    while (cut > 0 && !byName.has(name.slice(0, cut))) cut = name.lastIndexOf('/', cut - 1);
    const description = name.slice(cut + 1).replace(/#\d\d+$/, '');
    const point: TestPoint = { outcome, description, stated: outcome === 'failed' ? placesIn(output) : undefined };
    (cut > 0 ? (byName.get(name.slice(0, cut))!.subtests ??= []) : points).push(point);
    byName.set(name, point);
  }
  const failed = tests.filter(isFailed);
  const output = failed.map((test) => test.output).join('\n');
  let trouble: Trouble | undefined;
  if (failed.length > 0 && failed.every(isPackage))
    trouble = { kind: 'early', message: 'is in a package that failed as a whole', stated: placesIn(output) };
  else if (/^panic: /m.test(output))
    trouble = { kind: 'explained', message: 'is in a package that stopped at a panic' };
  return { origin: { kind: 'package', path }, points, trouble };
}

function eventOn(line: string, number: () => number): Partial<Record<string, string>> {
  try {
    return JSON.parse(line) as Record<string, string>;
  } catch {
    throw new InputError('this event of go test is not valid JSON', number());
  }
}

function parse(text: string): Run[] {
  const packages = new Map<string, Map<string, GoTest>>();
  for (const { line, offset } of filledLines(text)) {
    const unbuilt = /^FAIL\s+(\S+) \[(?:build|setup) failed\]/.exec(line)?.[1];
    const event = unbuilt
      ? { Package: unbuilt, Action: 'fail' }
      : line.startsWith('{')
        ? eventOn(line, () => countOf('\n', text, 0, offset) + 1)
        : {};
    const { Package: path, Test: name = '', Action: action = '', Output: output = '' } = event;
    if (typeof path !== 'string' || typeof name !== 'string') continue;
    const tests = getOrAdd(packages, path, () => new Map<string, GoTest>());
    // What starts and never ends has failed. Under -count, one failure is enough.
    const test = getOrAdd(tests, name, (): GoTest => ({
      name,
      outcome: name.startsWith('Benchmark') ? 'passed' : 'failed',
      output: '',
    }));
    test.output += output;
    const outcome = OUTCOME_OF[action];
    if (outcome && !(test.hasEnded && isFailed(test))) Object.assign(test, { outcome, hasEnded: true });
  }
  return [...packages]
    .map(([path, tests]) => goRun(path, [...tests.values()]))
    .filter(({ points, trouble }) => points.length > 0 || trouble);
}

export const goJson: ResultFormat = {
  name: 'go test -json',
  unit: LINES,
  claims: (text) => /^\{.*"Action": ?"/m.test(text),
  parse,
};
