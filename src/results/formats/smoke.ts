import { YAML_LINES } from '../budget.ts';
import { LineCounter, parseDocument } from 'yaml';
import { InputError } from '../../problems/problem.ts';
import {
  exitTrouble,
  isFailed,
  outcomeOf,
  planTrouble,
  type ResultFormat,
  type Run,
  type TestPoint,
  type Trouble,
} from '../outcome.ts';
import { statedPlace } from './stated.ts';

type Fields = Record<string, unknown>;

const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && value !== null ? (value as Fields) : {});
const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');
const isTrue = (value: unknown): boolean => !['', '0', '~', 'null', 'false'].includes(textOf(value));

function toPoint(event: Fields): TestPoint {
  const ok = isTrue(event.actual_ok ?? event.ok);
  return {
    outcome: outcomeOf({ ok, todo: isTrue(event.todo), skip: isTrue(event.skip) }),
    description: /^(?:not )?ok \d+ - (.*?)(?: <pos:| # |$)/.exec(textOf(event.line).trim())?.[1] ?? '',
    stated: statedPlace(textOf(event.pos)),
  };
}

function toRun(file: Fields): Run {
  const events = Array.isArray(file.events) ? file.events.map(fieldsOf) : [];
  const points = events.filter(({ type }) => type === 'test').map(toPoint);
  const { max, exit, passing } = fieldsOf(file.results);
  const hasFailed = passing !== undefined && !isTrue(passing) && !points.some(isFailed);
  const trouble: Trouble | undefined = events.some(({ type }) => type === 'bailout')
    ? { kind: 'early', message: 'bailed out' }
    : (planTrouble(points.length, Number(max) || NaN) ??
      exitTrouble(Number(exit) || 0, points) ??
      (hasFailed ? { kind: 'late', message: 'failed' } : undefined));
  return { origin: { kind: 'file', path: textOf(file.file) }, points, trouble };
}

/** Test::TAP::Model's structure. Every value is read as text, and Perl's object tags are ignored. */
export function parseSmoke(text: string): Run[] {
  const lineCounter = new LineCounter();
  const yaml = parseDocument(text.trimEnd(), {
    schema: 'failsafe',
    uniqueKeys: false,
    prettyErrors: false,
    lineCounter,
  });
  const [error] = yaml.errors;
  if (error) throw new InputError(`it is not valid YAML: ${error.message}`, lineCounter.linePos(error.pos[0]).line);
  const data = fieldsOf(yaml.toJS());
  const files = fieldsOf(data.meat ?? data).test_files;
  if (!Array.isArray(files)) throw new InputError('it has no list meat.test_files');
  const revision = isTrue(data.revision) ? textOf(data.revision) : undefined;
  return files.map((file) => ({ ...toRun(fieldsOf(file)), revision }));
}

export const smoke: ResultFormat = {
  name: "Pugs' smoke.yml",
  unit: YAML_LINES,
  claims: (text) => /^ *(?:test_files|meat):/m.test(text),
  parse: parseSmoke,
};
