import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { LIMITS } from './limits.ts';
import { InputError } from './problem.ts';

// Opening a named pipe would otherwise wait for a writer for ever.
const WITHOUT_BLOCKING = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);

function tooLarge(limit: number): InputError {
  return new InputError(`it is larger than the limit of ${limit / 2 ** 20} MiB`);
}

function fill(descriptor: number, buffer: Buffer): Buffer {
  let length = 0;
  for (let got = 1; got > 0 && length < buffer.length; length += got) {
    got = readSync(descriptor, buffer, length, buffer.length - length, length);
  }
  return buffer.subarray(0, length);
}

export function readBytes(file: string, limit: number = LIMITS.fileBytes): Buffer {
  const descriptor = openSync(file, WITHOUT_BLOCKING);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new InputError('it is not a regular file');
    if (stats.size > limit) throw tooLarge(limit);
    return fill(descriptor, Buffer.allocUnsafe(stats.size));
  } finally {
    closeSync(descriptor);
  }
}

/** A reader for many regular files that asks for no size and allocates nothing. A result is valid until the next call. */
export function reusingReader(): (file: string) => Buffer {
  // Memory that is never touched costs nothing.
  const buffer = Buffer.allocUnsafeSlow(LIMITS.fileBytes + 1);
  return (file) => {
    const descriptor = openSync(file, WITHOUT_BLOCKING);
    try {
      const bytes = fill(descriptor, buffer);
      if (bytes.length > LIMITS.fileBytes) throw tooLarge(LIMITS.fileBytes);
      return bytes;
    } finally {
      closeSync(descriptor);
    }
  };
}
