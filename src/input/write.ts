import type { Stats } from 'node:fs';
import { chmod, chown, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

const TEMPORARY = /^\.smartlinks-(\d+)-\w+\.tmp$/;

/** The process that a leftover temporary file belongs to. */
export function ownerOfTemporary(name: string): number | undefined {
  return Number(TEMPORARY.exec(name)?.[1]) || undefined;
}

/**
 * Replaces a file in one step, so that it is whole whatever happens. `like` gives the mode and owner
 * to keep. Where `stillWanted` says no at the last moment, the file stays and the result is false.
 */
export async function writeAtomically(
  file: string,
  content: string | Buffer,
  like?: Stats,
  stillWanted = (): boolean => true,
): Promise<boolean> {
  const temporary = join(dirname(file), `.smartlinks-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  let renamed = false;
  try {
    await writeFile(temporary, content, { flag: 'wx' });
    if (like) {
      // Only root may give a file away, and others' files are still worth replacing.
      await chown(temporary, like.uid, like.gid).catch(() => undefined);
      await chmod(temporary, like.mode);
    }
    if (!stillWanted()) return false;
    await rename(temporary, file);
    return (renamed = true);
  } finally {
    if (!renamed) await rm(temporary, { force: true });
  }
}
