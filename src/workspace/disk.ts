import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  readSync,
  statSync,
  type Stats,
} from 'node:fs';
import { resolve } from 'node:path';
import { LIMITS } from '../problems/limits.ts';
import { causeOf, errorCode, InputError } from '../problems/problem.ts';
import { decode, detectUtf16 } from '../text/decode.ts';
import { DANGLING, realPathOf, walk } from './walk.ts';
import type { Workspace } from './workspace.ts';

// Opening a named pipe would otherwise wait for a writer for ever.
const WITHOUT_BLOCKING = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);

/** Touching new memory costs more than reading into it, so text that is decoded at once is read into the same. */
const ROOM = Buffer.allocUnsafeSlow(2 ** 20);

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The errors which prove that nothing has a path. */
const NO_SUCH_PATH = ['ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'];

function faultOf(path: string): string | undefined {
  try {
    if (!lstatSync(path, { throwIfNoEntry: false })) return undefined;
    accessSync(path, constants.R_OK);
    return undefined;
  } catch (error) {
    if (NO_SUCH_PATH.includes(errorCode(error) ?? '')) return undefined;
    return errorCode(error) === 'ENOENT' ? DANGLING : causeOf(error);
  }
}

const versionIn = ({ ino, size, mtimeMs, ctimeMs }: Stats): string => `${ino} ${size} ${mtimeMs} ${ctimeMs}`;

/** Synchronous, which takes a fraction of the time for the small files of a suite. */
function load(path: string, limit: number, room?: Buffer): { bytes: Buffer; stats: Stats } {
  const descriptor = openSync(path, WITHOUT_BLOCKING);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new InputError('it is not a regular file');
    if (stats.size > limit) throw new InputError(`it is larger than the limit of ${limit / 2 ** 20} MiB`);
    const buffer = room && stats.size <= room.length ? room : Buffer.allocUnsafe(stats.size);
    let length = 0;
    for (let got = -1; got !== 0 && length < stats.size; length += got)
      got = readSync(descriptor, buffer, length, stats.size - length, length);
    return { bytes: buffer.subarray(0, length), stats };
  } finally {
    closeSync(descriptor);
  }
}

export function readBytes(path: string, limit: number = LIMITS.fileBytes): Buffer {
  return load(path, limit).bytes;
}

/** The disk, as a command that runs in `root` sees it: relative paths start there. */
export function diskAt(root: string): Workspace {
  const absolute = (path: string): string => resolve(root, path);
  return {
    absolute,
    real: (path) => realPathOf(absolute(path)),
    faultOf: (path) => faultOf(absolute(path)),
    list: (folder, filter) => walk(folder, filter, absolute),
    readBytes: async (path, limit) => readBytes(absolute(path), limit),

    kindOf(path) {
      const stats = statOf(absolute(path));
      return stats && (stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other');
    },

    versionOf(path) {
      const stats = statOf(absolute(path));
      return stats && versionIn(stats);
    },

    async timeOf(path) {
      const stats = statOf(absolute(path));
      return stats && { at: stats.mtimeMs, isOnDisk: true };
    },

    async read(path, decoder) {
      const { bytes, stats } = load(absolute(path), LIMITS.fileBytes, ROOM);
      return { path, version: versionIn(stats), ...(decoder?.(bytes) ?? { text: decode(bytes) }) };
    },

    async readIfMarked(path, marks) {
      const { bytes, stats } = load(absolute(path), LIMITS.fileBytes, ROOM);
      const isMarked = marks.some((mark) => bytes.includes(mark)) || detectUtf16(bytes);
      return isMarked ? { path, version: versionIn(stats), text: decode(bytes) } : undefined;
    },
  };
}

export const disk: Workspace = diskAt('.');
