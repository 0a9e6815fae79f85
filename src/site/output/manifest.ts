import { existsSync } from 'node:fs';
import { checkFormatVersion, isRecord, readJson } from '../../input/json.ts';
import { InputError, warning, type Problem } from '../../input/problem.ts';
import { compareText } from '../../input/text.ts';

export const MANIFEST = '.smartlinks-manifest.json';
const VERSION = 1;

const staysInside = (name: unknown): name is string =>
  typeof name === 'string' && !/^[\\/]|^\w:|(^|[\\/])\.\.([\\/]|$)|\0/.test(name);

/** The files that earlier runs wrote, relative to the output folder. */
export function readManifest(file: string, problems: Problem[]): string[] {
  if (!existsSync(file)) return [];
  let data: unknown;
  try {
    data = readJson(file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  if (isRecord(data)) checkFormatVersion(file, data.version, VERSION);
  if (isRecord(data) && Array.isArray(data.files)) return data.files.filter(staysInside);
  problems.push(
    warning('manifest', 'is damaged and is written anew; pages of removed documents may stay behind', file),
  );
  return [];
}

export function manifestBytes(files: Iterable<string>): Buffer {
  return Buffer.from(
    `${JSON.stringify({ version: VERSION, files: [...new Set(files)].sort(compareText) }, null, 2)}\n`,
  );
}
