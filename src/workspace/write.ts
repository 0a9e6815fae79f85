import { mkdirSync, readdirSync, rmSync, type Stats } from 'node:fs';
import { chmod, chown, rename, rm, stat, writeFile } from 'node:fs/promises';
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

/** Replaces a file in one step, so that it is whole whatever happens. `prepare` has the last word on the new file. */
async function replace(
  file: string,
  content: string | Uint8Array,
  prepare: (temporary: string) => Promise<boolean>,
): Promise<boolean> {
  const temporary = join(dirname(file), `.smartlinks-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  let renamed = false;
  try {
    await writeFile(temporary, content, { flag: 'wx' });
    if (!(await prepare(temporary))) return false;
    await rename(temporary, file);
    renamed = true;
    return true;
  } finally {
    if (!renamed) await rm(temporary, { force: true });
  }
}

/** Gives a file another's mode and, where the system allows that, its owner and group. True if it has them all. */
async function makeLike(file: string, like: Stats): Promise<boolean> {
  await chown(file, like.uid, like.gid).catch(() => undefined);
  await chmod(file, like.mode);
  const { uid, gid } = await stat(file);
  return uid === like.uid && gid === like.gid;
}

/**
 * Replaces a user's file in one step, and throws rather than take it over. `like` gives the mode and owner
 * to keep. Where `stillWanted` says no at the last moment, the file stays and the result is false.
 */
export function writeAtomically(
  file: string,
  content: string | Uint8Array,
  like?: Stats,
  stillWanted = (): boolean => true,
): Promise<boolean> {
  return replace(file, content, async (temporary) => {
    if (like && !(await makeLike(temporary, like))) throw new InputError('it belongs to another user or group');
    return stillWanted();
  });
}

/** Replaces a file that smartlinks generates. That is worth doing even if another user made it last. */
export async function writeOwnFile(file: string, content: string | Uint8Array, like?: Stats): Promise<void> {
  await replace(file, content, async (temporary) => {
    if (like) await makeLike(temporary, like);
    return true;
  });
}

/** Writes a file of ours wherever the user wants it, through a symbolic link too. */
export async function saveFile(file: string, text: string): Promise<void> {
  try {
    mkdirSync(dirname(file), { recursive: true });
    removeLeftovers(dirname(realPathOf(file)));
    await writeOwnFile(realPathOf(file), text, statOf(file));
  } catch (error) {
    throw new InputError(`${file}: cannot be written: ${causeOf(error)}`);
  }
}
