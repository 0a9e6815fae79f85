import { InputError } from '../problems/problem.ts';
import { OUTCOMES } from '../results/outcome.ts';
import { disk, statOf } from '../workspace/disk.ts';
import { checkFormatVersion, isRecord, readJson } from '../workspace/json.ts';
import { mayExist } from '../workspace/workspace.ts';
import { saveFile } from '../workspace/write.ts';
import { dateOf, withDay, type Day } from './history.ts';

const VERSION = 1;

/** It may have keys of a later release too, which are kept. */
interface HistoryFile {
  version: number;
  days: Day[];
}

function isCount(value: unknown): boolean {
  return Number.isSafeInteger(value) && Number(value) >= 0;
}

function hasCounts(value: unknown, keys: readonly string[]): boolean {
  return isRecord(value) && keys.every((key) => isCount(value[key]));
}

function isDate(value: unknown): boolean {
  const time = new Date(String(value));
  return !Number.isNaN(time.getTime()) && dateOf(time) === value;
}

function isDay(value: unknown): value is Day {
  return (
    isRecord(value) &&
    isDate(value.date) &&
    hasCounts(value, ['links', 'broken']) &&
    hasCounts(value.sections, ['tested', 'total']) &&
    hasCounts(value.paragraphs, ['tested', 'total']) &&
    (value.results === undefined || hasCounts(value.results, OUTCOMES))
  );
}

/** Throws for a file that is damaged or is something else, so that it is never written over. */
export function readHistory(file: string): HistoryFile {
  const stats = statOf(file);
  const isEmpty = stats?.isFile() && stats.size === 0;
  if (isEmpty || !mayExist(disk, file)) return { version: VERSION, days: [] };
  const data = readJson(file);
  if (isRecord(data)) checkFormatVersion(file, data.version, VERSION);
  if (!isRecord(data) || data.version !== VERSION || !Array.isArray(data.days))
    throw new InputError(`${file} is no history of coverage; give --history another file`);
  const faulty = data.days.findIndex((day) => !isDay(day));
  if (faulty >= 0) throw new InputError(`${file}: day ${faulty + 1} lacks a date or a figure; mend or remove that row`);
  return { ...data, version: VERSION, days: data.days as Day[] };
}

/** A line for each day, so that a diff of the file is short. */
function textOf({ days, ...others }: HistoryFile): string {
  const head = Object.entries(others).map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)},\n`);
  const rows = days.map((day) => `    ${JSON.stringify(day)}`);
  return `{\n${head.join('')}  "days": [\n${rows.join(',\n')}\n  ]\n}\n`;
}

/** The file is read anew, since another build may have added to it, and is replaced in one step. */
export async function addToHistory(file: string, day: Day): Promise<void> {
  const history = readHistory(file);
  const text = textOf({ ...history, days: withDay(history.days, day) });
  if (text !== textOf(history)) await saveFile(file, text);
}
