import { LineCounter, parseDocument } from 'yaml';
import { InputError } from '../../problems/problem.ts';
import { isRecord } from '../../workspace/json.ts';
import { YAML_LINES } from '../budget.ts';
import { isFailed, type Trouble } from '../outcome.ts';
import { exitTrouble, outcomeOf, planTrouble, type ResultFormat, type Run, type TestPoint } from '../run.ts';
import { messageIn, statedPlace } from './failure.ts';

type Fields = Record<string, unknown>;

const FALSE_VALUES = ['', '0', '~', 'null', 'false'];
const DESCRIPTION = /^(?:not )?ok \d+ - (.*?)(?: <pos:| # |$)/;

const fieldsOf = (value: unknown): Fields => (isRecord(value) ? value : {});
const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');
const isTrue = (value: unknown): boolean => !FALSE_VALUES.includes(textOf(value));

function toPoint(event: Fields): TestPoint {
  const ok = event.actual_ok ?? event.ok;
  const flags = { ok: isTrue(ok), todo: isTrue(event.todo), skip: isTrue(event.skip) };
  const outcome = ok === undefined ? 'unknown' : outcomeOf(flags);
  return {
    outcome,
    description: DESCRIPTION.exec(textOf(event.line).trim())?.[1] ?? '',
    message: outcome === 'failed' ? messageIn(textOf(event.diag)) : undefined,
    stated: statedPlace(textOf(event.pos)),
  };
}

function troubleOf({ max, exit, passing }: Fields, points: TestPoint[]): Trouble | undefined {
  const trouble = planTrouble(points.length, Number(max) || NaN) ?? exitTrouble(Number(exit) || 0, points);
  const hasFailedAlone = passing !== undefined && !isTrue(passing) && !points.some(isFailed);
  return trouble ?? (hasFailedAlone ? { kind: 'late', message: 'failed' } : undefined);
}

function toRun(file: Fields): Run {
  const path = textOf(file.file);
  const events = Array.isArray(file.events) ? file.events.map(fieldsOf) : [];
  const points = events.filter(({ type }) => type === 'test').map(toPoint);
  const hasBailedOut = events.some(({ type }) => type === 'bailout');
  const totals = fieldsOf(file.results);
  const trouble: Trouble | undefined = hasBailedOut
    ? { kind: 'early', message: 'bailed out' }
    : troubleOf(totals, points);
  const hasTotals = totals.max !== undefined || totals.passing !== undefined;
  return { origin: { kind: 'file', path }, points, trouble, flaw: hasTotals ? null : `has no totals for ${path}` };
}

/** Test::TAP::Model's structure. Every value is read as text, and Perl's object tags are ignored. */
export function parseSmoke(text: string): Run[] {
  const lineCounter = new LineCounter();
  const yaml = parseDocument(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, lineCounter });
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
  signAt: (text) => text.search(/^ *(?:test_files|meat):/m),
  parse: parseSmoke,
};
