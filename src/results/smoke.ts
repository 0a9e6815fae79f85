import { LineCounter, parseDocument } from 'yaml';
import { InputError } from '../problems/problem.ts';
import { earlyDeath, outcomeOf, statedPlace, type FileRun, type Run, type TestPoint } from './outcome.ts';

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

function toFileRun(file: Fields): FileRun {
  const events = Array.isArray(file.events) ? file.events.map(fieldsOf) : [];
  const points = events.filter(({ type }) => type === 'test').map(toPoint);
  const planned = Number(fieldsOf(file.results).max);
  return {
    name: textOf(file.file),
    points,
    trouble: events.some(({ type }) => type === 'bailout') ? 'bailed out' : earlyDeath(points.length, planned),
  };
}

/** Test::TAP::Model's structure. Every value is read as text, and Perl's object tags are ignored. */
export function parseSmoke(text: string): Run {
  const lineCounter = new LineCounter();
  const yaml = parseDocument(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, lineCounter });
  const [error] = yaml.errors;
  if (error) throw new InputError(`it is not valid YAML: ${error.message}`, lineCounter.linePos(error.pos[0]).line);
  const data = fieldsOf(yaml.toJS());
  const files = fieldsOf(data.meat ?? data).test_files;
  if (!Array.isArray(files)) throw new InputError('it is neither TAP nor a smoke.yml with meat.test_files');
  return {
    files: files.map(fieldsOf).map(toFileRun),
    revision: isTrue(data.revision) ? textOf(data.revision) : undefined,
  };
}
