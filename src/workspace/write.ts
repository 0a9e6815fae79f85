import { mkdirSync, readdirSync, rmSync, type Stats } from 'node:fs';
import { chmod, chown, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { causeOf, errorCode, InputError } from '../problems/problem.ts';
import { statOf } from './disk.ts';
import { realPathOf } from './walk.ts';

const TEMPORARY = /^\.smartlinks-(\d+)-\w+\.tmp$/;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Removes the temporary files that killed runs have left in a folder. */
export function removeLeftovers(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const owner = Number(TEMPORARY.exec(name)?.[1]);
      if (owner && !isRunning(owner)) rmSync(join(folder, name), { force: true });
    }
  } catch (error) {
    if (!/^E(?:ACCES|PERM|ROFS)$/.test(errorCode(error) ?? '')) throw error;
  }
}

/**
 * Replaces a file in one step, so that it is whole whatever happens. `like` gives the mode and owner
 * to keep. Where `stillWanted` says no at the last moment, the file stays and the result is false.
 */
export async function writeAtomically(
  file: string,
  content: string | Uint8Array,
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
/** Writes a file of ours wherever the user wants it, through a symbolic link too. */
export async function saveFile(file: string, text: string): Promise<void> {
  try {
    mkdirSync(dirname(file), { recursive: true });
    removeLeftovers(dirname(realPathOf(file)));
    await writeAtomically(realPathOf(file), text, statOf(file));
  } catch (error) {
    throw new InputError(`${file}: cannot be written: ${causeOf(error)}`);
  }
}
