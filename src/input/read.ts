import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { LIMITS } from './limits.ts';
import { InputError } from './problem.ts';

// Opening a named pipe would otherwise wait for a writer for ever.
const WITHOUT_BLOCKING = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);

const BLOCK_BYTES = 512;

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
    const got = readSync(descriptor, buffer, length, buffer.length - length, position + length);
    length += got;
    // A file system may stop early between blocks, but only the end of the file stops it inside one.
    if (got === 0 || (position + length) % BLOCK_BYTES !== 0) break;
  }
  return length;
}

/** The bytes stand in `room` if that is given and large enough. */
export function readBytes(file: string, limit: number = LIMITS.fileBytes, room?: Buffer): Buffer {
  const descriptor = openSync(file, WITHOUT_BLOCKING);
  try {
    const size = sizeOf(descriptor, limit);
    const buffer = room && size <= room.length ? room.subarray(0, size) : Buffer.allocUnsafe(size);
    return buffer.subarray(0, fill(descriptor, buffer));
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Reads a regular file through `window`, which spares asking for its size and allocating memory, and gives its
 * bytes only if `wants` one of its parts. Parts overlap by a block. The result is valid until `window` is used again.
 */
export function readIfWanted(
  file: string,
  window: Buffer,
  wants: (part: Buffer, isFirst: boolean) => boolean,
): Buffer | undefined {
  const descriptor = openSync(file, WITHOUT_BLOCKING);
  try {
    for (let position = 0; ; position += window.length - BLOCK_BYTES) {
      const length = fill(descriptor, window, position);
      const isLast = length < window.length;
      // Only a file that fills the window can be past the limit.
      if (!isLast && position === 0) sizeOf(descriptor, LIMITS.fileBytes);
      const part = window.subarray(0, length);
      if (wants(part, position === 0)) return isLast && position === 0 ? part : readBytes(file);
      if (isLast) return undefined;
    }
  } finally {
    closeSync(descriptor);
  }
}
