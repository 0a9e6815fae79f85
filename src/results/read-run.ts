import { gunzipSync } from 'node:zlib';
import { unpackTar } from 'modern-tar';
import { LIMITS } from '../problems/limits.ts';
import { InputError, unreadable, type Problem } from '../problems/problem.ts';
import { decode } from '../text/decode.ts';
import { extensionOf, tidyPath } from '../text/paths.ts';
import { withoutColours } from '../text/strings.ts';
import { expand } from '../workspace/expand.ts';
import { withoutNegations, type Excludes } from '../workspace/globs.ts';
import type { Listing } from '../workspace/listing.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { Budget, LINES } from './budget.ts';
import { parseResults, unknownFormat } from './formats/index.ts';
import { parseTap } from './formats/tap.ts';
import type { Run } from './outcome.ts';

/** The runs in one results file, or in one member of a folder or archive. */
export interface ResultsFile {
  /** The path that was given, for messages. */
  source: string;
  /** Below the folder or archive. TAP is often named after its test. */
  name: string;
  runs: Run[];
}

const isResultsName = (name: string): boolean => !/(^|\/)(meta\.yml|\.[^/]*)$/.test(name);

function withoutZeros(bytes: Uint8Array): Buffer {
  const kept = Buffer.allocUnsafe(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] !== 0) kept[length++] = bytes[at];
  return kept.subarray(0, length);
}

function textIn(bytes: Uint8Array): string {
  // Tests print any bytes, so a stray NUL must not make their output count as binary.
  const keepsZeros = bytes[0] >= 0xfe || !bytes.includes(0);
  const plain = keepsZeros ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) : withoutZeros(bytes);
  return withoutColours(decode(plain));
}

/** A test that dies at once leaves a file with no TAP in it. Runners also leave notes beside their results. */
function member(source: string, name: string, bytes: Uint8Array, budget = new Budget()): ResultsFile {
  const text = textIn(bytes);
  const isOutput = /\.(?:t|tap|rakutest|rakudo(?:\.\w+)*)$/.test(name);
  const runs = parseResults(text, budget);
  if (runs || !isOutput) return { source, name, runs: runs ?? [] };
  budget.spend(LINES, text);
  return { source, name, runs: [parseTap(text)] };
}

async function readFile(workspace: Workspace, source: string, name: string, isAlone: boolean): Promise<ResultsFile[]> {
  let bytes = await workspace.readBytes(source, LIMITS.resultBytes);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = gunzipSync(bytes, { maxOutputLength: LIMITS.resultBytes });
  if (String.fromCharCode(...bytes.subarray(257, 262)) === 'ustar') {
    const members = (await unpackTar(bytes)).filter(
      ({ header }) => header.type === 'file' && isResultsName(header.name),
    );
    const budget = new Budget();
    return members.map(({ header, data }) => member(source, header.name, data ?? new Uint8Array(), budget));
  }
  if (!isAlone || extensionOf(name) === 'tap') return [member(source, name, bytes)];
  const runs = parseResults(textIn(bytes));
  if (!runs) throw unknownFormat();
  return [{ source, name, runs }];
}

function filesNamed(workspace: Workspace, path: string, excludes?: Excludes): Listing {
  const { kind, files, problems } = expand(workspace, path, { wants: isResultsName, excludes });
  if (kind === 'folder' || files.length > 0 || problems.length > 0) return { files, problems };
  const cause = kind === 'glob' ? 'the glob finds nothing' : 'no such file or folder';
  return { files, problems: [unreadable(path, new InputError(cause))] };
}

/** Reads files, folders, archives and globs of results, each file once. */
export async function readRuns(
  workspace: Workspace,
  paths: string[],
): Promise<{ files: ResultsFile[]; problems: Problem[] }> {
  const read = new Map<string, ResultsFile[]>();
  const problems: Problem[] = [];
  const { names, excludes } = withoutNegations(workspace, paths);
  if (names.length === 0 && paths.length > 0)
    problems.push(unreadable(paths[0], new InputError('it only excludes, and no results are named')));
  for (const path of names.map(tidyPath)) {
    // The shell may have expanded a glob.
    if (workspace.kindOf(path) === 'file' && excludes?.(path, path)) continue;
    const listing = filesNamed(workspace, path, excludes);
    const faults = [...listing.problems];
    let hasRuns = false;
    for (const { file, relative } of listing.files) {
      try {
        const key = workspace.absolute(file);
        if (!read.has(key)) read.set(key, await readFile(workspace, file, relative, file === path));
        hasRuns ||= read.get(key)!.some(({ runs }) => runs.length > 0);
      } catch (error) {
        faults.push(unreadable(file, error));
      }
    }
    if (!hasRuns && faults.length === 0)
      faults.push(unreadable(path, new InputError(`it holds no test results, or ${unknownFormat().message}`)));
    problems.push(...faults);
  }
  return { files: [...read.values()].flat(), problems };
}
