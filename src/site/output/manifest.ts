import { InputError } from '../../problems/problem.ts';
import { compareText } from '../../text/strings.ts';
import { statOf } from '../../workspace/disk.ts';
import { checkFormatVersion, isRecord, readJson } from '../../workspace/json.ts';

export const MANIFEST = '.smartlinks-manifest.json';
const VERSION = 1;

const staysInside = (name: unknown): name is string =>
  typeof name === 'string' && !/^[\\/]|^\w:|(^|[\\/])\.\.([\\/]|$)|\0/.test(name);

/** The files that earlier runs wrote, relative to the output folder; undefined if the manifest is damaged. */
export function readManifest(file: string): string[] | undefined {
  if (!statOf(file)) return [];
  let data: unknown;
  try {
    data = readJson(file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  if (isRecord(data)) checkFormatVersion(file, data.version, VERSION);
  return isRecord(data) && Array.isArray(data.files) ? data.files.filter(staysInside) : undefined;
}

export function manifestBytes(files: Iterable<string>): Buffer {
  return Buffer.from(
    `${JSON.stringify({ version: VERSION, files: [...new Set(files)].sort(compareText) }, null, 2)}\n`,
  );
}
