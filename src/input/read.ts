import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { LIMITS } from './limits.ts';
import { InputError } from './problem.ts';

// Opening a named pipe would otherwise wait for a writer for ever.
const WITHOUT_BLOCKING = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);

function readInto(file: string, limit: number, bufferFor: (size: number) => Buffer): Buffer {
  const descriptor = openSync(file, WITHOUT_BLOCKING);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new InputError('it is not a regular file');
    if (stats.size > limit) throw new InputError(`it is larger than the limit of ${limit / 2 ** 20} MiB`);
    const buffer = bufferFor(stats.size);
    let length = 0;
    for (let got = 1; got > 0 && length < stats.size; length += got) {
      got = readSync(descriptor, buffer, length, stats.size - length, length);
    }
    return buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

export function readBytes(file: string, limit: number = LIMITS.fileBytes): Buffer {
  return readInto(file, limit, (size) => Buffer.allocUnsafe(size));
}

/** A reader for many files that allocates almost nothing: each result is valid only until the next call. */
export function reusingReader(): (file: string) => Buffer {
  let buffer = Buffer.allocUnsafe(0);
  const bufferFor = (size: number): Buffer => (size > buffer.length ? (buffer = Buffer.allocUnsafe(size * 2)) : buffer);
  return (file) => readInto(file, LIMITS.fileBytes, bufferFor);
}
