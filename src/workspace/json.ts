import { causeOf, InputError } from '../problems/problem.ts';
import { decode } from '../text/decode.ts';
import { countOf } from '../text/strings.ts';
import { readBytes } from './disk.ts';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Throws an `InputError` that names the file, and the line where the parser tells it. */
export function readJson(file: string): unknown {
  let text = '';
  try {
    text = decode(readBytes(file));
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw new InputError(`${file}: cannot be read: ${causeOf(error)}`);
    const offset = /position (\d+)/.exec(error.message)?.[1];
    const place = offset === undefined ? file : `${file}: line ${countOf('\n', text, 0, Number(offset)) + 1}`;
    throw new InputError(`${place}: not valid JSON: ${error.message}`);
  }
}

export function checkFormatVersion(file: string, version: unknown, supported: number): void {
  if (typeof version === 'number' && version > supported) {
    throw new InputError(`${file} has format version ${version}, from a newer smartlinks; upgrade to use it`);
  }
}
