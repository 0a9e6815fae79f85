import { gunzipSync } from 'node:zlib';
import { unpackTar } from 'modern-tar';
import { LIMITS } from '../problems/limits.ts';
import { InputError, unreadable, type Problem } from '../problems/problem.ts';
import { decode } from '../text/decode.ts';
import { tidyPath } from '../text/paths.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { RESULT_FORMATS } from './formats.ts';
import type { FileRun, Run } from './outcome.ts';
import { parseTap } from './tap.ts';

const isTapName = (name: string): boolean => !/(^|\/)(meta\.yml|\.[^/]*)$/.test(name);

// Tests print any bytes, so a stray NUL must not make their output count as binary.
const tapText = (bytes: Uint8Array): string => decode(Buffer.from(bytes[0] === 0xff ? bytes : bytes.filter(Boolean)));

async function readFolder(workspace: Workspace, folder: string): Promise<Run & { problems: Problem[] }> {
  const { files: found, problems } = workspace.list(folder, { wants: isTapName });
  const files: FileRun[] = [];
  for (const { file, relative } of found) {
    try {
      files.push(parseTap(relative, tapText(await workspace.readBytes(file))));
    } catch (error) {
      problems.push(unreadable(file, error));
    }
  }
  return { files, problems };
}

async function readFile(workspace: Workspace, file: string): Promise<Run> {
  let bytes = await workspace.readBytes(file, LIMITS.resultBytes);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = gunzipSync(bytes, { maxOutputLength: LIMITS.resultBytes });
  if (String.fromCharCode(...bytes.subarray(257, 262)) === 'ustar') {
    const members = (await unpackTar(bytes)).filter(({ header }) => header.type === 'file' && isTapName(header.name));
    return { files: members.map(({ header, data }) => parseTap(header.name, tapText(data ?? new Uint8Array()))) };
  }
  const text = tapText(bytes);
  return RESULT_FORMATS.find((format) => format.claims(text))!.parse(file, text);
}

/** Reads a smoke.yml, a folder or archive of TAP files, or one TAP file. */
export async function readRun(workspace: Workspace, path: string): Promise<Run & { problems: Problem[] }> {
  try {
    const read = workspace.kindOf(path) === 'folder' ? readFolder : readFile;
    const run = { problems: [], ...(await read(workspace, tidyPath(path))) };
    if (run.files.length + run.problems.length === 0) throw new InputError('it holds no test results');
    return run;
  } catch (error) {
    return { files: [], problems: [unreadable(path, error)] };
  }
}
