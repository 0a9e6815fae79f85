import { dirname } from 'node:path';
import { causeOf, InputError } from '../problems/problem.ts';
import { unifyLineEnds, type Decoded } from '../text/decode.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { parseEntries } from './format.ts';
import { Lock } from './lock.ts';

/** A lock is UTF-8. Guessing, as for a spec, could read other words than were written. */
function decodeLock(bytes: Buffer): Decoded {
  return { text: unifyLineEnds(bytes.toString().replace(/^\ufeff/, '')) };
}

export function emptyLock(workspace: Workspace, file: string): Lock {
  return new Lock(new Map(), dirname(workspace.absolute(file)), (path) => workspace.absolute(path));
}

export async function readLock(workspace: Workspace, file: string): Promise<Lock> {
  const { text } = await workspace.read(file, decodeLock).catch((error: unknown) => {
    throw new InputError(`${file}: cannot be read: ${causeOf(error)}`);
  });
  try {
    return emptyLock(workspace, file).with(parseEntries(text));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${file}: line ${error.line}: ${error.message}`);
  }
}
