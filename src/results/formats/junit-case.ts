import { isTestPath } from '../../language/languages.ts';
import { isFailed, type Reported } from '../outcome.ts';
import type { Origin, TestPoint } from '../run.ts';
import { failureIn } from './failure.ts';
import { childrenNamed, descendantsNamed, type XmlElement } from './xml.ts';

export const FAILURES = ['failure', 'error'];

/** The children of a test that passed. It may have failed before, on a try that was repeated. */
const HARMLESS_CHILD = /^(?:properties|system-out|system-err|flakyFailure|flakyError|rerun|attachments?)$/;
const PASSING_STATUS = /^(?:|run|completed|pass|passed|success|ok)$/i;
const SKIPPING_STATUS = /^(?:notrun|disabled|skipped|suppressed)$/i;
const FAILING_STATUS = /^(?:fail|error)/i;

const IDENTIFIER = /^\w+$/;
const DOTTED_NAME = /^[\p{L}\p{N}_$-]+(?:\.[\p{L}\p{N}_$-]+)*$/u;
/** `test[1]`, `test(int)[1]`, `test{int}[1]`, `test/1` and `test with data set #1` are runs of one function. */
const PARAMETERS = /(?<=^[\p{L}\p{N}_$ ]+)(?:[[({/]| with data set )[^]*|\(\)$/u;
const LONGEST_NAME = 1000;

export function outcomeOfCase(testCase: XmlElement): Reported {
  const { status = '', result = '', failure } = testCase.attributes;
  const statuses = [status, result];
  const skipTypes = childrenNamed(testCase, 'skipped').map(({ attributes }) => attributes.type ?? '');
  // Node's to-do excuses the failure beside it. pytest's xfail does not: that failure is another subtest's.
  if (skipTypes.includes('todo')) return 'todo';
  const hasFailure = failure !== undefined || childrenNamed(testCase, ...FAILURES).length > 0;
  if (hasFailure || statuses.some((word) => FAILING_STATUS.test(word))) return 'failed';
  if (skipTypes.some((type) => type.includes('xfail'))) return 'todo';
  if (skipTypes.length > 0 || statuses.some((word) => SKIPPING_STATUS.test(word))) return 'skipped';
  // Playwright reports an expected failure as a pass with this property.
  if (descendantsNamed(testCase, 'property').some(({ attributes }) => attributes.name === 'fail')) return 'todo';
  const isPlain = testCase.children.every(({ name }) => HARMLESS_CHILD.test(name));
  return isPlain && statuses.every((word) => PASSING_STATUS.test(word)) ? 'passed' : 'unknown';
}

/** All that a test or a suite says of its failures. Most runners repeat the message in the text. */
export function failureOutput(element: XmlElement): string {
  return childrenNamed(element, ...FAILURES)
    .map(({ text, attributes: { message = '' } }) => (text.includes(message) ? text : `${message}\n${text}`))
    .join('\n');
}

/** A test with nothing but its outcome and the name that the runner wrote. */
export function barePoint(testCase: XmlElement): TestPoint {
  const outcome = outcomeOfCase(testCase);
  const point: TestPoint = { outcome, description: testCase.attributes.name ?? '' };
  return outcome === 'failed' ? { ...point, ...failureIn(failureOutput(testCase)) } : point;
}

export function fileOrigin(...candidates: (string | undefined)[]): Origin | undefined {
  const path = candidates.find((candidate) => candidate !== undefined && isTestPath(candidate));
  return path === undefined ? undefined : { kind: 'file', path };
}

type Naming = Pick<TestPoint, 'origin' | 'description' | 'functionName'>;

/** Runners differ in what they put into `classname`: a file, a module, the titles of groups, or nothing of use. */
function namingOf(classname: string, name: string, origin: Origin | undefined, hasFailed: boolean): Naming {
  if (origin?.kind === 'file' && origin.path === classname) return { origin, description: name };
  if (classname.trim() === name.trim()) {
    // jest-junit writes the name twice. In pytest, such a test is named as its module is.
    const isModule = !origin && IDENTIFIER.test(name);
    return { origin: isModule ? { kind: 'module', names: [name] } : origin, description: name };
  }
  // pytest names a module that it cannot load as if it were a test.
  const isUnloaded = classname === '' && hasFailed && name.includes('.');
  const module = isUnloaded ? name : classname;
  const description = `${classname} ${name}`.trim();
  if (!DOTTED_NAME.test(module)) return { origin, description };
  const names = module.split(/[.$]/);
  const lead = names.join(' ');
  const functionName = `${lead} ${name.slice(0, LONGEST_NAME).replace(PARAMETERS, '')}`;
  if (origin) return { origin, description, functionName };
  return { origin: { kind: 'module', names }, description: `${lead} ${name}`, functionName };
}

export function classedPoint(testCase: XmlElement, suite: XmlElement): TestPoint {
  const { classname = '', name = '', file = suite.attributes.file, line } = testCase.attributes;
  const origin: Origin | undefined = file === undefined ? fileOrigin(classname, name) : { kind: 'file', path: file };
  const point = barePoint(testCase);
  point.declaredAt = Number(line) || undefined;
  return Object.assign(point, namingOf(classname, name, origin, isFailed(point)));
}
