import { memoize, sum } from '../../collections.ts';
import { XML_ELEMENTS } from '../budget.ts';
import { isFailed } from '../outcome.ts';
import { allPoints, countFlaw, groupOf, UNOWNED_FAILURE } from '../run.ts';
import type { Origin, ResultFormat, Run, TestPoint } from '../run.ts';
import { failureIn, lateErrorFlaw } from './failure.ts';
import { goRun } from './go.ts';
import { barePoint, classedPoint, failureOutput, FAILURES, fileOrigin, outcomeOfCase } from './junit-case.ts';
import { latestMoment } from './timestamp.ts';
import { childrenNamed, descendantsNamed, parseXml, rootSign, type XmlElement } from './xml.ts';

/** How one family of runners fills in the format. */
interface Dialect {
  pointOf(testCase: XmlElement, suite: XmlElement): TestPoint;
  /** Whether a suite's name is the title of a group in the source. */
  hasTitledSuites?: boolean;
}

const SUITES = ['testsuite', 'testsuites'];
const ROOT = rootSign('testsuites?\\b');

const USUAL: Dialect = { pointOf: classedPoint };

const NODE: Dialect = {
  hasTitledSuites: true,
  pointOf(testCase) {
    const point = barePoint(testCase);
    // Node escapes its quotes twice.
    const description = point.description.replaceAll('&quot;', '"');
    return { ...point, description, origin: fileOrigin(testCase.attributes.file, description) };
  },
};

const NEXTEST: Dialect = {
  pointOf(testCase) {
    // The class is `package` for a library, and else `package::test` or `package::bin/name`.
    const [packageName, program] = (testCase.attributes.classname ?? '').split('::');
    const origin: Origin = program
      ? { kind: 'crate', packageName, name: program.replace(/^\w+\//, '') }
      : { kind: 'crate', packageName, target: 'src/lib.rs' };
    const point = barePoint(testCase);
    return { ...point, description: point.description.replaceAll('::', ' '), origin };
  },
};

const casesIn = memoize((suite: XmlElement) => descendantsNamed(suite, 'testcase'));

/** pytest leaves a test with neither a name nor an outcome where it is interrupted. */
function isStub(testCase: XmlElement): boolean {
  const { name, classname } = testCase.attributes;
  return !name && !classname && outcomeOfCase(testCase) !== 'failed';
}

/** Whether a suite has a failure of its own, or counts more failures than its tests have. */
function hidesFailure(suite: XmlElement): boolean {
  const { failures = 0, errors = 0 } = suite.attributes;
  const failuresOf = (testCase: XmlElement): number =>
    Math.max(childrenNamed(testCase, ...FAILURES).length, Number(outcomeOfCase(testCase) === 'failed'));
  const hasOwn = childrenNamed(suite, ...FAILURES).length > 0;
  return hasOwn || Number(failures) + Number(errors) > sum(casesIn(suite), failuresOf);
}

function flawIn(suite: XmlElement, countsSubtests: boolean): string | null {
  const cases = casesIn(suite);
  if (cases.some(isStub)) return 'stopped in a test that it does not name';
  const skipsOf = (testCase: XmlElement): number =>
    Math.max(childrenNamed(testCase, 'skipped').length, Number(outcomeOfCase(testCase) !== 'passed'));
  const testFlaw = countsSubtests ? null : countFlaw(Number(suite.attributes.tests), cases.length, 'test');
  return testFlaw ?? countFlaw(Number(suite.attributes.skipped), sum(cases, skipsOf), 'skipped test');
}

function pointsIn(suite: XmlElement, dialect: Dialect): TestPoint[] {
  return suite.children.flatMap((child): TestPoint[] => {
    if (child.name === 'testcase') return isStub(child) ? [] : [dialect.pointOf(child, suite)];
    return SUITES.includes(child.name) ? suiteAsGroup(child, dialect) : [];
  });
}

function suiteAsGroup(suite: XmlElement, dialect: Dialect): TestPoint[] {
  const points = pointsIn(suite, dialect);
  const { name = '', file } = suite.attributes;
  const isUnnamed = !dialect.hasTitledSuites || suite.name === 'testsuites';
  const origin = fileOrigin(file, name);
  // A suite that is one file owns its failure. Any other such failure is the whole run's.
  if (origin && hidesFailure(suite))
    points.push({ outcome: 'failed', description: '', origin, ...failureIn(failureOutput(suite)) });
  return points.length === 0 ? [] : [{ ...groupOf(name, points), isUnnamed }];
}

/** Whether a failure is counted that neither a test nor a file owns. */
function hasUnownedFailure(suite: XmlElement): boolean {
  const { name, file } = suite.attributes;
  if (fileOrigin(file, name)) return false;
  const inner = childrenNamed(suite, ...SUITES);
  const isOwnedBelow = inner.some(hidesFailure) && childrenNamed(suite, ...FAILURES).length === 0;
  return inner.some(hasUnownedFailure) || (hidesFailure(suite) && !isOwnedBelow);
}

/** Node writes a test with subtests as a suite, and its own failure only into the comments at the end. */
function hidesFailedParent(text: string, points: TestPoint[]): boolean {
  const counted = (word: string): number => Number(new RegExp(`<!-- ${word} (\\d+) -->`).exec(text)?.[1] ?? 0);
  const failed = allPoints(points).filter((point) => isFailed(point) && !point.isUnnamed);
  const groups = failed.filter(({ subtests }) => subtests).length;
  // A `describe` is not counted as a test, and any group with a failure in it may be one.
  const surelyTests = failed.length - Math.min(groups, counted('suites'));
  return counted('fail') + counted('cancelled') > surelyTests;
}

function startOf(suites: XmlElement[]): number | undefined {
  const starts = suites.flatMap(({ attributes }) => latestMoment(attributes.timestamp) ?? []);
  return starts.length === 0 ? undefined : starts.reduce((a, b) => Math.min(a, b));
}

/** gotestsum has a suite for each package. */
function packageRun(suite: XmlElement): Run {
  const tests = casesIn(suite).map((testCase) => ({
    name: testCase.attributes.name ?? '',
    outcome: outcomeOfCase(testCase),
    output: failureOutput(testCase),
  }));
  const run = goRun(suite.attributes.name ?? '', tests);
  const trouble = run.trouble ?? (hidesFailure(suite) ? UNOWNED_FAILURE : undefined);
  return { ...run, trouble, flaw: flawIn(suite, false), startedAt: startOf([suite]) };
}

function dialectOf(root: XmlElement, text: string): Dialect {
  if (root.attributes.name === 'nextest-run' || root.attributes.uuid !== undefined) return NEXTEST;
  const isNode = /<!-- tests \d+ -->/.test(text) || casesIn(root).some((one) => one.attributes.classname === 'test');
  return isNode ? NODE : USUAL;
}

function parse(text: string): Run[] {
  const root = parseXml(text, 'testsuite', FAILURES);
  const suites = [root, ...descendantsNamed(root, ...SUITES)];
  if (descendantsNamed(root, 'property').some(({ attributes }) => attributes.name === 'go.version'))
    return suites.filter(({ name }) => name === 'testsuite').map(packageRun);

  const points = suiteAsGroup(root, dialectOf(root, text));
  // The versions of pytest that write this name count each subtest, and list none that passed.
  const countsSubtests = root.attributes.name === 'pytest tests';
  const flaw =
    suites.map((suite) => flawIn(suite, countsSubtests)).find((found) => found !== null) ?? lateErrorFlaw(text);
  const isUnowned = hasUnownedFailure(root) || hidesFailedParent(text, points);
  return [{ points, flaw, trouble: isUnowned ? UNOWNED_FAILURE : undefined, startedAt: startOf(suites) }];
}

export const junit: ResultFormat = {
  name: 'JUnit XML',
  unit: XML_ELEMENTS,
  signAt: (text) => text.search(ROOT),
  parse,
};
