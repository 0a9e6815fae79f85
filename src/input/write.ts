import { chmodSync, chownSync, renameSync, rmSync, writeFileSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';

const TEMPORARY = /^\.smartlinks-(\d+)-\w+\.tmp$/;

/** The process that a leftover temporary file belongs to. */
export function ownerOfTemporary(name: string): number | undefined {
  return Number(TEMPORARY.exec(name)?.[1]) || undefined;
}

function keepOwner(file: string, { uid, gid }: Stats): void {
  try {
    chownSync(file, uid, gid);
  } catch {
    // Only root may give a file away, and others' files are still worth replacing.
  }
}

/**
 * Replaces a file in one step, so that it is whole whatever happens. `like` gives the mode and owner
 * to keep. Where `stillWanted` says no at the last moment, the file stays and the result is false.
 */
export function writeAtomically(
  file: string,
  content: string | Buffer,
  like?: Stats,
  stillWanted = (): boolean => true,
): boolean {
  const temporary = join(dirname(file), `.smartlinks-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  let renamed = false;
  try {
    writeFileSync(temporary, content, { flag: 'wx' });
    if (like) {
      keepOwner(temporary, like);
      chmodSync(temporary, like.mode);
    }
    if (!stillWanted()) return false;
    renameSync(temporary, file);
    return (renamed = true);
  } finally {
    if (!renamed) rmSync(temporary, { force: true });
  }
}
