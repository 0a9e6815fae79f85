import { isRecord, parseJson } from '../../workspace/json.ts';
import { JSON_VALUES } from '../budget.ts';
import { isFailed, type Reported, type Trouble } from '../outcome.ts';
import { countFlaw, type ResultFormat, type Run, type TestPoint } from '../run.ts';
import { failureIn } from './failure.ts';
import { realTime } from './timestamp.ts';

type Fields = Record<string, unknown>;

const OUTCOME_OF = new Map<unknown, Reported>([
  ['passed', 'passed'],
  ['failed', 'failed'],
  ['todo', 'todo'],
  ['pending', 'skipped'],
  ['skipped', 'skipped'],
  ['disabled', 'skipped'],
]);

const START = /\{\s*"(?:num[A-Z]\w*Test\w*|success|testResults)"/;
const FAILED_OUTSIDE: Trouble = { kind: 'late', message: 'failed outside every test file' };

const recordsIn = (list: unknown): Fields[] => (Array.isArray(list) ? list.filter(isRecord) : []);
const stringsIn = (value: unknown): string[] => [value].flat().filter((part) => typeof part === 'string');

function toPoint({ status, failing, ancestorTitles, title, failureMessages, location }: Fields): TestPoint {
  const outcome = OUTCOME_OF.get(status) ?? 'unknown';
  return {
    // `it.failing` passes when its code fails.
    outcome: outcome === 'passed' && failing === true ? 'todo' : outcome,
    description: [...stringsIn(ancestorTitles), ...stringsIn(title)].join(' '),
    declaredAt: isRecord(location) ? Number(location.line) : undefined,
    ...failureIn(stringsIn(failureMessages).join('\n')),
  };
}

function fileTrouble({ status, message }: Fields, points: TestPoint[]): Trouble | undefined {
  const text = stringsIn(message).join('');
  const hasFailedTest = points.some(isFailed);
  if (status !== 'failed' || (hasFailedTest && !text.includes('Test suite failed to run'))) return undefined;
  const { message: output, stated } = failureIn(text);
  const kind = points.length === 0 ? 'early' : 'late';
  // The text has the places of the failed tests too.
  return { kind, message: 'failed outside its tests', output, stated: hasFailedTest ? [] : stated };
}

function toRun(file: Fields): Omit<Run, 'flaw'> {
  const points = recordsIn(file.assertionResults).map(toPoint);
  return { origin: { kind: 'file', path: stringsIn(file.name).join('') }, points, trouble: fileTrouble(file, points) };
}

function flawIn(report: Fields, points: TestPoint[]): string | null {
  if (report.wasInterrupted === true) return 'was interrupted';
  return (
    countFlaw(Number(report.numTotalTests), points.length, 'test') ??
    countFlaw(Number(report.numFailedTests), points.filter(isFailed).length, 'failure')
  );
}

function parse(text: string): Run[] {
  // npm and the tests may print around it.
  const report = parseJson(text.slice(text.search(START), text.lastIndexOf('}') + 1)) as Fields;
  const files = recordsIn(report.testResults).map(toRun);
  const points = files.flatMap((file) => file.points);
  const isUnowned = report.success === false && !points.some(isFailed) && !files.some(({ trouble }) => trouble);
  const flaw = isUnowned ? 'failed, though none of its tests did' : flawIn(report, points);
  const all = isUnowned ? [...files, { points: [], trouble: FAILED_OUTSIDE }] : files;
  return all.map((run) => ({ ...run, flaw, listsAll: true, startedAt: realTime(Number(report.startTime)) }));
}

export const jestJson: ResultFormat = {
  name: 'the JSON of jest and vitest',
  unit: JSON_VALUES,
  signAt: (text) => (/"(?:testResults|numFailedTestSuites|numTotalTestSuites)":/.test(text) ? text.search(START) : -1),
  parse,
};
