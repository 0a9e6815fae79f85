import { causeOf, InputError } from '../problems/problem.ts';
import { decode } from '../text/decode.ts';
import { countOf } from '../text/strings.ts';
import { readBytes } from './disk.ts';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Throws an `InputError`, with the line where the parser tells it. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = /position (\d+)/.exec(causeOf(error))?.[1];
    throw new InputError(
      `not valid JSON: ${causeOf(error)}`,
      offset === undefined ? undefined : countOf('\n', text, 0, Number(offset)) + 1,
    );
  }
}

/** Throws an `InputError` that names the file. `path` is where that name leads. */
export function readJson(file: string, path = file): unknown {
  let text: string | undefined;
  try {
    return parseJson((text = decode(readBytes(path))));
  } catch (error) {
    const line = error instanceof InputError && error.line ? `line ${error.line}: ` : '';
    throw new InputError(`${file}: ${line}${text === undefined ? 'cannot be read: ' : ''}${causeOf(error)}`);
  }
}

export function checkFormatVersion(file: string, version: unknown, supported: number): void {
  if (typeof version === 'number' && version > supported) {
    throw new InputError(`${file} has format version ${version}, from a newer smartlinks; upgrade to use it`);
  }
}
