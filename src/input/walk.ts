import { existsSync, lstatSync, realpathSync, statSync } from 'node:fs';
import { posix, resolve, sep } from 'node:path';
import { causeOf, errorCode, InputError, unreadable, type Problem } from './problem.ts';
import { FILE, FOLDER, system } from './system.ts';

export interface FoundFile {
  /** As the user would write it: relative to the working folder, or absolute. */
  file: string;
  /** Below the folder that was walked. */
  relative: string;
  /** Why it cannot be opened, for a dangling link, a pipe or a device. */
  fault?: string;
}

export interface WalkOptions {
  wants: (relative: string) => boolean;
  excludes?: (file: string, relative: string) => boolean;
  outDir?: string;
}

interface Folder {
  /** Empty, or with a slash at its end. */
  path: string;
  real: string;
}

export function tidyPath(path: string): string {
  return posix.normalize(path.replaceAll(sep, '/')).replace(/(?<=.)\/$/, '');
}

export function extensionOf(file: string): string {
  const dot = file.lastIndexOf('.');
  return dot > file.lastIndexOf('/') + 1 ? file.slice(dot + 1).toLowerCase() : '';
}

export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** Visits the wanted files below a folder. Each real folder is entered once, so links cannot loop. */
export function walk(
  root: string,
  options: WalkOptions,
  problems: Problem[],
  onFile: (found: FoundFile) => void,
): void {
  const prefix = root === '.' ? '' : root === '/' ? root : `${root}/`;
  const entered = new Set(
    options.outDir !== undefined && existsSync(options.outDir) ? [realPathOf(options.outDir)] : [],
  );
  // Linked folders wait until the end, so that a folder with two names goes by its real one.
  const queue: Folder[] = [{ path: prefix, real: realPathOf(root) }];

  function enter(folder: Folder): void {
    if (folder.path !== prefix && entered.has(folder.real)) return;
    entered.add(folder.real);
    try {
      const { 0: names, 1: kinds } = system.readdir(folder.real, 'utf8', true);
      for (let index = 0; index < names.length; index++) visit(names[index], kinds[index], folder);
    } catch (error) {
      problems.push(unreadable(tidyPath(folder.path), error));
    }
  }

  function visit(name: string, kind: number, parent: Folder): void {
    const file = parent.path + name;
    const relative = file.slice(prefix.length);
    if (name === '.git' || name === 'node_modules' || options.excludes?.(file, relative)) return;
    try {
      const stats = kind === FILE || kind === FOLDER ? undefined : statSync(file);
      if (kind === FOLDER || stats?.isDirectory()) {
        if (stats && lstatSync(file).isSymbolicLink()) queue.push({ path: `${file}/`, real: realPathOf(file) });
        else enter({ path: `${file}/`, real: parent.real + sep + name });
      } else if (options.wants(relative)) {
        if (stats && !stats.isFile()) throw new InputError('it is not a regular file');
        onFile({ file, relative });
      }
    } catch (error) {
      const fault = errorCode(error) === 'ENOENT' ? 'it is a dangling symbolic link' : causeOf(error);
      if (options.wants(relative)) onFile({ file, relative, fault });
    }
  }

  for (const folder of queue) enter(folder);
}

export function listFiles(root: string, options: WalkOptions, problems: Problem[]): FoundFile[] {
  const files: FoundFile[] = [];
  walk(root, options, problems, (found) => files.push(found));
  return files;
}
