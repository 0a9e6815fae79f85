import { gunzipSync } from 'node:zlib';
import { parseTar } from 'nanotar';
import { decode } from '../input/decode.ts';
import { statOf } from '../input/find.ts';
import { LIMITS } from '../input/limits.ts';
import { InputError, unreadable, type Problem } from '../input/problem.ts';
import { readBytes } from '../input/read.ts';
import { tidyPath, listFiles } from '../input/walk.ts';
import type { FileRun, Run } from './outcome.ts';
import { parseSmoke } from './smoke.ts';
import { parseTap } from './tap.ts';

const TAP_LINE = /^(?:TAP version|1\.\.\d|(?:not )?ok\b|Bail out!)/m;

const isTapName = (name: string): boolean => !/(^|\/)(meta\.yml|\.[^/]*)$/.test(name);

// Tests print any bytes, so a stray NUL must not make their output count as binary.
const tapText = (bytes: Buffer): string =>
  bytes[0] === 0xff ? decode(bytes) : decode(Buffer.from(bytes.filter(Boolean)));

function readFolder(folder: string, problems: Problem[]): FileRun[] {
  return listFiles(folder, { wants: isTapName }, problems).flatMap(({ file, relative }) => {
    try {
      return parseTap(relative, tapText(readBytes(file)));
    } catch (error) {
      problems.push(unreadable(file, error));
      return [];
    }
  });
}

function readFile(file: string): Run {
  let bytes = readBytes(file, LIMITS.resultBytes);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = gunzipSync(bytes, { maxOutputLength: LIMITS.resultBytes });
  if (bytes.toString('latin1', 257, 262) === 'ustar') {
    const members = parseTar(bytes).filter(({ type, name }) => type === 'file' && isTapName(name));
    return { files: members.map(({ name, data }) => parseTap(name, tapText(Buffer.from(data ?? [])))) };
  }
  const text = tapText(bytes);
  return TAP_LINE.test(text) && !/^ *test_files:/m.test(text) ? { files: [parseTap(file, text)] } : parseSmoke(text);
}

/** Reads a smoke.yml, a folder or archive of TAP files, or one TAP file. */
export function readRun(path: string, problems: Problem[]): Run {
  try {
    const run = statOf(path)?.isDirectory()
      ? { files: readFolder(tidyPath(path), problems) }
      : readFile(tidyPath(path));
    if (run.files.length === 0) throw new InputError('it holds no test results');
    return run;
  } catch (error) {
    problems.push(unreadable(path, error));
    return { files: [] };
  }
}
