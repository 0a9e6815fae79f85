import { JSON_VALUES } from '../budget.ts';
import { withoutColours } from '../../text/strings.ts';
import { isRecord, parseJson } from '../../workspace/json.ts';
import { isFailed, type Outcome, type ResultFormat, type Run, type TestPoint, type Trouble } from '../outcome.ts';
import { placesIn } from './stated.ts';

const OUTCOME_OF: Partial<Record<string, Outcome>> = {
  passed: 'passed',
  todo: 'todo',
  pending: 'skipped',
  skipped: 'skipped',
  disabled: 'skipped',
};

const recordsIn = (list: unknown): Record<string, unknown>[] => (Array.isArray(list) ? list.filter(isRecord) : []);
const stringsIn = (value: unknown): string[] => [value].flat().filter((part) => typeof part === 'string');

function toPoint({ status, ancestorTitles, title, failureMessages, location }: Record<string, unknown>): TestPoint {
  const own = isRecord(location) && typeof location.line === 'number' ? [{ line: location.line }] : [];
  return {
    outcome: OUTCOME_OF[String(status)] ?? 'failed',
    description: [...stringsIn(ancestorTitles), ...stringsIn(title)].join(' '),
    stated: [...placesIn(withoutColours(stringsIn(failureMessages).join('\n'))), ...own],
  };
}

function toRun({ name, status, message, assertionResults }: Record<string, unknown>): Run {
  const points = recordsIn(assertionResults).map(toPoint);
  const text = withoutColours(stringsIn(message).join(''));
  const hasDied = status === 'failed' && (!points.some(isFailed) || text.includes('Test suite failed to run'));
  const kind = points.length === 0 ? 'early' : 'late';
  const trouble: Trouble = {
    kind,
    message: 'failed outside its tests',
    stated: points.some(isFailed) ? [] : placesIn(text),
  };
  return { origin: { kind: 'file', path: stringsIn(name).join('') }, points, trouble: hasDied ? trouble : undefined };
}

function parse(text: string): Run[] {
  // npm and the tests may print around it.
  const data = parseJson(
    text.slice(text.search(/\{\s*"(?:num[A-Z]\w+|success|testResults)"/), text.lastIndexOf('}') + 1),
  );
  if (!isRecord(data)) return [];
  const runs = recordsIn(data.testResults).map(toRun);
  const isUnexplained = data.success === false && !runs.some(({ points, trouble }) => trouble ?? points.some(isFailed));
  return isUnexplained
    ? [...runs, { points: [], trouble: { kind: 'late', message: 'failed outside every test file' } }]
    : runs;
}

export const jestJson: ResultFormat = {
  name: 'the JSON of jest and vitest',
  unit: JSON_VALUES,
  claims: (text) => /\{\s*"(?:num[A-Z]\w+|success|testResults)"/.test(text) && /"testResults":\s*\[/.test(text),
  parse,
};
