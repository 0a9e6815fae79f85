import { gunzipSync } from 'node:zlib';
import { unpackTar } from 'modern-tar';
import { LIMITS } from '../problems/limits.ts';
import { InputError, unreadable, warning, type Problem } from '../problems/problem.ts';
import { decode } from '../text/decode.ts';
import { extensionOf, tidyPath } from '../text/paths.ts';
import { withoutColours } from '../text/strings.ts';
import { expand } from '../workspace/expand.ts';
import { withoutNegations, type Excludes } from '../workspace/globs.ts';
import type { Listing } from '../workspace/listing.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { Budget, LINES } from './budget.ts';
import { parseResults, UNKNOWN_FORMAT } from './formats/index.ts';
import { parseTap } from './formats/tap.ts';
import { realTime } from './formats/timestamp.ts';
import type { Run } from './run.ts';

/** The runs in one results file, or in one member of a folder or archive. */
export interface ResultsFile {
  /** The path that was given, for messages. */
  source: string;
  /** Below the folder or archive. TAP is often named after its test. */
  name: string;
  runs: Run[];
  /** Set where it is in no known format, and so may hide a failure. */
  isUnknown?: boolean;
  savedAt?: number;
}

const GZIP_SIGN = [0x1f, 0x8b];
const TAR_SIGN = { text: 'ustar', offset: 257 };
const TAP_NAME = /\.(?:t|tap|rakutest|rakudo(?:\.\w+)*)$/;
/** Maven leaves a summary beside each report. */
const SUREFIRE_SUMMARY = /^-+\nTest set: /;
/** Maven keeps what the tests printed beside its reports, and Gradle a copy in a form of its own. */
const COMPANION_NAME = /-output\.txt$|(?:^|\/)binary\/[\w.-]+\.(?:bin|idx)$/;
const UNKNOWN_NAMED = 5;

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

function runsIn(name: string, bytes: Uint8Array, budget = new Budget()): Pick<ResultsFile, 'runs' | 'isUnknown'> {
  const text = textIn(bytes);
  const runs = parseResults(text, budget);
  if (runs) return { runs };
  if (!TAP_NAME.test(name)) return { runs: [], isUnknown: !SUREFIRE_SUMMARY.test(text) && !COMPANION_NAME.test(name) };
  // A test that dies at once leaves a file with no TAP in it.
  budget.spend(LINES, text);
  return { runs: [parseTap(text)] };
}

async function readArchive(bytes: Uint8Array, source: string, archivedAt?: number): Promise<ResultsFile[]> {
  const entries = await unpackTar(bytes);
  const members = entries.filter(({ header }) => header.type === 'file' && isResultsName(header.name));
  const budget = new Budget();
  return members.map(({ header: { name, mtime }, data = new Uint8Array() }) => ({
    source,
    name,
    savedAt: realTime(mtime?.getTime()) ?? archivedAt,
    ...runsIn(name, data, budget),
  }));
}

async function readFile(workspace: Workspace, source: string, name: string, isAlone: boolean): Promise<ResultsFile[]> {
  const stored = await workspace.readBytes(source, LIMITS.resultBytes);
  const savedAt = realTime((await workspace.timeOf(source))?.at);
  const isPacked = GZIP_SIGN.every((byte, index) => stored[index] === byte);
  const bytes = isPacked ? gunzipSync(stored, { maxOutputLength: LIMITS.resultBytes }) : stored;
  const sign = bytes.subarray(TAR_SIGN.offset, TAR_SIGN.offset + TAR_SIGN.text.length);
  if (String.fromCharCode(...sign) === TAR_SIGN.text) return readArchive(bytes, source, savedAt);
  if (!isAlone || extensionOf(name) === 'tap') return [{ source, name, savedAt, ...runsIn(name, bytes) }];
  const runs = parseResults(textIn(bytes));
  if (!runs) throw new InputError(UNKNOWN_FORMAT);
  return [{ source, name, savedAt, runs }];
}

/** The files of a folder, glob or archive that were passed over. */
function unknownFormatWarnings(path: string, files: ResultsFile[]): Problem[] {
  const names = files.filter(({ isUnknown }) => isUnknown).map(({ name }) => name);
  if (names.length === 0) return [];
  const more = names.length > UNKNOWN_NAMED ? ` and ${names.length - UNKNOWN_NAMED} more` : '';
  const listed = names.slice(0, UNKNOWN_NAMED).join(', ') + more;
  return [warning('unknown-results', `not read, being in no known format of results: ${listed}`, path)];
}

function filesNamed(workspace: Workspace, path: string, mayBeMissing: boolean, excludes?: Excludes): Listing {
  const { kind, files, problems } = expand(workspace, path, { wants: isResultsName, excludes });
  if (files.length > 0 || problems.length > 0) return { files, problems };
  if (mayBeMissing)
    return { files, problems: [warning('missing-results', 'no results are here yet; run the tests', path)] };
  if (kind === 'folder') return { files, problems };
  const cause = kind === 'glob' ? 'the glob finds nothing' : 'no such file or folder';
  return { files, problems: [unreadable(path, new InputError(cause))] };
}

/** Reads files, folders, archives and globs of results, each file once. */
export async function readRuns(
  workspace: Workspace,
  paths: string[],
  mayBeMissing: boolean,
): Promise<{ files: ResultsFile[]; problems: Problem[] }> {
  const read = new Map<string, ResultsFile[]>();
  const problems: Problem[] = [];
  const { names, excludes } = withoutNegations(workspace, paths);
  if (names.length === 0 && paths.length > 0)
    problems.push(unreadable(paths[0], new InputError('it only excludes, and no results are named')));
  for (const path of names.map(tidyPath)) {
    // The shell may have expanded a glob.
    if (workspace.kindOf(path) === 'file' && excludes?.(path, path)) continue;
    const listing = filesNamed(workspace, path, mayBeMissing, excludes);
    const faults = [...listing.problems];
    const found: ResultsFile[][] = [];
    for (const { file, relative } of listing.files) {
      try {
        const key = workspace.absolute(file);
        const members = read.get(key) ?? (await readFile(workspace, file, relative, file === path));
        read.set(key, members);
        found.push(members);
      } catch (error) {
        faults.push(unreadable(file, error));
      }
    }
    const isEmpty = faults.length === 0 && found.flat().every(({ runs }) => runs.length === 0);
    if (isEmpty) problems.push(unreadable(path, new InputError(`it holds no test results, or ${UNKNOWN_FORMAT}`)));
    else problems.push(...faults, ...unknownFormatWarnings(path, found.flat()));
  }
  return { files: [...read.values()].flat(), problems };
}
