import { readdirSync, realpathSync, statSync, type Dirent } from 'node:fs';
import { resolve, sep } from 'node:path';
import { causeOf, errorCode, InputError, unreadable } from '../problems/problem.ts';
import { prefixOf, tidyPath } from '../text/paths.ts';
import type { FileFilter, Listing } from './listing.ts';
import { isNeverListed } from './workspace.ts';

interface Folder {
  /** Empty, or with a slash at its end. */
  path: string;
  real: string;
}

export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** Lists the wanted files below a folder on the disk. Each real folder is entered once, so links cannot loop. */
export function walk(
  root: string,
  { wants, excludes, enters, outDir }: FileFilter,
  absolute: (path: string) => string,
): Listing {
  const listing: Listing = { files: [], problems: [] };
  const prefix = prefixOf(root);
  const entered = new Set(outDir === undefined ? [] : [realPathOf(absolute(outDir))]);
  // Linked folders wait until the end, so that a folder with two names goes by its real one.
  const queue: Folder[] = [{ path: prefix, real: realPathOf(absolute(root)) }];

  function enter(folder: Folder): void {
    if (folder.path !== prefix && (entered.has(folder.real) || enters?.(folder.path.slice(0, -1)) === false)) return;
    entered.add(folder.real);
    try {
      for (const entry of readdirSync(folder.real, { withFileTypes: true })) visit(entry, folder);
    } catch (error) {
      listing.problems.push(unreadable(tidyPath(folder.path), error));
    }
  }

  function visit(entry: Dirent, parent: Folder): void {
    const file = parent.path + entry.name;
    const relative = file.slice(prefix.length);
    if (isNeverListed(entry.name) || excludes?.(file, relative)) return;
    try {
      const kind = entry.isSymbolicLink() ? statSync(absolute(file)) : entry;
      if (entry.isDirectory()) enter({ path: `${file}/`, real: parent.real + sep + entry.name });
      else if (kind.isDirectory()) queue.push({ path: `${file}/`, real: realPathOf(absolute(file)) });
      else if (!kind.isFile()) throw new InputError('it is not a regular file');
      else if (wants(relative)) listing.files.push({ file, relative });
    } catch (error) {
      const fault = errorCode(error) === 'ENOENT' ? 'it is a dangling symbolic link' : causeOf(error);
      if (wants(relative)) listing.files.push({ file, relative, fault });
    }
  }

  for (const folder of queue) enter(folder);
  return listing;
}
