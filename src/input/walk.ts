import { readdirSync, realpathSync, statSync, type Dirent } from 'node:fs';
import { posix, resolve, sep } from 'node:path';
import { causeOf, errorCode, InputError, unreadable, type Problem } from './problem.ts';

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
  relative: string;
  real: string;
}

const SKIPPED_FOLDERS = new Set(['.git', 'node_modules']);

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

/** The wanted files below a folder. Each real folder is entered once, so links cannot loop. */
export function walk(root: string, options: WalkOptions, problems: Problem[]): FoundFile[] {
  const prefix = root === '.' ? '' : root === '/' ? root : `${root}/`;
  const found: FoundFile[] = [];
  const entered = new Set(options.outDir === undefined ? [] : [realPathOf(options.outDir)]);
  // Linked folders wait until the end, so that a folder with two names goes by its real one.
  const queue: Folder[] = [{ relative: '', real: realPathOf(root) }];

  function enter(folder: Folder): void {
    if (folder.relative !== '' && entered.has(folder.real)) return;
    entered.add(folder.real);
    try {
      readdirSync(folder.real, { withFileTypes: true }).forEach((entry) => visit(entry, folder));
    } catch (error) {
      problems.push(unreadable(tidyPath(prefix + folder.relative), error));
    }
  }

  function visit(entry: Dirent, parent: Folder): void {
    const relative = parent.relative + entry.name;
    const file = prefix + relative;
    if (SKIPPED_FOLDERS.has(entry.name) || options.excludes?.(file, relative)) return;
    try {
      const linked = entry.isSymbolicLink();
      const kind = linked ? statSync(file) : entry;
      if (kind.isDirectory()) {
        const folder = { relative: `${relative}/`, real: parent.real + sep + entry.name };
        if (linked) queue.push({ ...folder, real: realPathOf(file) });
        else enter(folder);
      } else if (options.wants(relative)) {
        if (!kind.isFile()) throw new InputError('it is not a regular file');
        found.push({ file, relative });
      }
    } catch (error) {
      const fault = errorCode(error) === 'ENOENT' ? 'it is a dangling symbolic link' : causeOf(error);
      if (options.wants(relative)) found.push({ file, relative, fault });
    }
  }

  for (const folder of queue) enter(folder);
  return found;
}
