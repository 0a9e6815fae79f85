import { XML_ELEMENTS } from '../budget.ts';
import { isFailed, type Reported } from '../outcome.ts';
import { countFlaw, UNOWNED_FAILURE, type ResultFormat, type Run, type TestPoint } from '../run.ts';
import { failureIn } from './failure.ts';
import { latestMoment } from './timestamp.ts';
import { childrenNamed, descendantsNamed, parseXml, rootSign, type XmlElement } from './xml.ts';

const ROOT = rootSign('TestRun\\b');

const OUTCOME_OF = new Map<string | undefined, Reported>([
  ['Passed', 'passed'],
  ['Failed', 'failed'],
  ['Error', 'failed'],
  ['Timeout', 'failed'],
  ['NotExecuted', 'skipped'],
]);
const FINISHED = ['Completed', 'Passed', 'Failed'];

/** The namespace, classes and method of a test. Its `testName` may be a display name, so its definition comes first. */
function namesOf({ attributes }: XmlElement, method: XmlElement | undefined): string[] {
  const withoutParameters = (name = ''): string => name.split('(', 1)[0].trim();
  if (!method) return withoutParameters(attributes.testName).split(/[.+]/);
  const [className] = withoutParameters(method.attributes.className).split(',', 1);
  return [...className.split(/[.+]/), ...withoutParameters(method.attributes.name).split('.').slice(-1)];
}

function toPoint(result: XmlElement, method: XmlElement | undefined): TestPoint {
  const names = namesOf(result, method);
  const outcome = OUTCOME_OF.get(result.attributes.outcome) ?? 'unknown';
  const point: TestPoint = { outcome, description: names.join(' ') };
  point.origin = { kind: 'class', names: names.slice(0, -1) };
  const errors = descendantsNamed(result, 'ErrorInfo').flatMap(({ children }) => children);
  return outcome === 'failed' ? { ...point, ...failureIn(errors.map(({ text }) => text).join('\n')) } : point;
}

function flawIn(summary: XmlElement | undefined, listed: number): string | null {
  if (!summary) return 'has no summary';
  const { outcome = '' } = summary.attributes;
  const hasCrashed = descendantsNamed(summary, 'Text').some(({ text }) => text.includes('run was aborted'));
  if (hasCrashed || !FINISHED.includes(outcome)) return 'did not finish';
  return countFlaw(Number(childrenNamed(summary, 'Counters').at(0)?.attributes.total), listed, 'test');
}

function hidesFailure(summary: XmlElement, failures: number): boolean {
  const counted = Number(childrenNamed(summary, 'Counters').at(0)?.attributes.failed);
  return counted > failures || (summary.attributes.outcome === 'Failed' && failures === 0);
}

function parse(text: string): Run[] {
  const root = parseXml(text, 'TestRun', ['Message', 'StackTrace', 'Text']);
  const definitions = descendantsNamed(root, 'UnitTest');
  const methods = new Map(definitions.map((test) => [test.attributes.id, childrenNamed(test, 'TestMethod').at(0)]));
  const results = descendantsNamed(root, 'UnitTestResult');
  const points = results.map((result) => toPoint(result, methods.get(result.attributes.testId)));
  const summary = childrenNamed(root, 'ResultSummary').at(0);
  const trouble = summary && hidesFailure(summary, points.filter(isFailed).length) ? UNOWNED_FAILURE : undefined;
  const startedAt = latestMoment(childrenNamed(root, 'Times').at(0)?.attributes.start);
  return [{ points, trouble, flaw: flawIn(summary, points.length), startedAt }];
}

export const trx: ResultFormat = { name: ".NET's TRX", unit: XML_ELEMENTS, signAt: (text) => text.search(ROOT), parse };
