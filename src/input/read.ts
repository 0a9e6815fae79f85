import { closeSync, constants, fstatSync, openSync } from 'node:fs';
import { LIMITS } from './limits.ts';
import { InputError } from './problem.ts';
import { system } from './system.ts';

// Opening a named pipe would otherwise wait for a writer for ever.
const WITHOUT_BLOCKING = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);

const BLOCK_BYTES = 512;
/** Touching new memory costs more than reading into it, so most files are read into the same. */
const ROOM = Buffer.allocUnsafeSlow(2 ** 20);
const WINDOW = ROOM.subarray(0, 2 ** 17);

/** Refuses what is not a regular file within the limit. */
function sizeOf(descriptor: number, limit: number): number {
  const stats = fstatSync(descriptor);
  if (!stats.isFile()) throw new InputError('it is not a regular file');
  if (stats.size > limit) throw new InputError(`it is larger than the limit of ${limit / 2 ** 20} MiB`);
  return stats.size;
}

/** Fills a buffer from `position` on, and gives how much there was. */
function fill(descriptor: number, buffer: Buffer, position = 0): number {
  let length = 0;
  while (length < buffer.length) {
    const got = system.read(descriptor, buffer, length, buffer.length - length, position + length);
    length += got;
    // A file system may stop early between blocks, but only the end of the file stops it inside one.
    if (got === 0 || (position + length) % BLOCK_BYTES !== 0) break;
  }
  return length;
}

function read(file: string, limit: number, allocate: (size: number) => Buffer): Buffer {
  const descriptor = openSync(file, WITHOUT_BLOCKING);
  try {
    const buffer = allocate(sizeOf(descriptor, limit));
    return buffer.subarray(0, fill(descriptor, buffer));
  } finally {
    closeSync(descriptor);
  }
}

export function readBytes(file: string, limit: number = LIMITS.fileBytes): Buffer {
  return read(file, limit, (size) => Buffer.allocUnsafe(size));
}

/** As `readBytes`, but the result is valid only until the next call of this or of `readIfWanted`. */
export function readBriefly(file: string): Buffer {
  return read(file, LIMITS.fileBytes, (size) =>
    size <= ROOM.length ? ROOM.subarray(0, size) : Buffer.allocUnsafe(size),
  );
}

/**
 * As `readBriefly`, but only if `wants` one of the file's parts, each of which is the start of `window`.
 * Parts overlap by a block. Most files fit in one, and need no question about their size.
 */
export function readIfWanted(
  file: string,
  wants: (window: Buffer, length: number, isFirst: boolean) => boolean,
): Buffer | undefined {
  const descriptor = system.open(file, WITHOUT_BLOCKING, 0);
  try {
    for (let position = 0; ; position += WINDOW.length - BLOCK_BYTES) {
      const length = fill(descriptor, WINDOW, position);
      const isLast = length < WINDOW.length;
      // Only a file that fills the window can be past the limit.
      if (!isLast && position === 0) sizeOf(descriptor, LIMITS.fileBytes);
      if (wants(WINDOW, length, position === 0))
        return isLast && position === 0 ? WINDOW.subarray(0, length) : readBriefly(file);
      if (isLast) return undefined;
    }
  } finally {
    system.close(descriptor);
  }
}
