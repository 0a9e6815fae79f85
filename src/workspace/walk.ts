import { readdirSync, realpathSync, statSync, type Dirent } from 'node:fs';
import { resolve, sep } from 'node:path';
import { causeOf, errorCode, unreadable, warning } from '../problems/problem.ts';
import { extensionOf, prefixOf, tidyPath } from '../text/paths.ts';
import type { FileFilter, Listing } from './listing.ts';
import { isNeverListed } from './workspace.ts';

export const DANGLING = 'it is a dangling symbolic link';

/** The errors of a link that surely leads nowhere. */
const LEADS_NOWHERE = ['ENOENT', 'ENOTDIR', 'ELOOP'];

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

  const mayEnter = (folder: string): boolean => enters?.(folder) ?? true;

  function enter(folder: Folder): void {
    if (folder.path !== prefix && (entered.has(folder.real) || !mayEnter(folder.path.slice(0, -1)))) return;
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
      else if (!wants(relative)) return;
      else if (kind.isFile()) listing.files.push({ file, relative });
      else listing.files.push({ file, relative, fault: 'it is not a regular file' });
    } catch (error) {
      noteBrokenLink(file, relative, error);
    }
  }

  /** Nothing tells whether such a link stood for a file or for a folder full of them. */
  function noteBrokenLink(file: string, relative: string, error: unknown): void {
    if (!LEADS_NOWHERE.includes(errorCode(error) ?? '')) {
      if (wants(relative)) listing.files.push({ file, relative });
      else if (mayEnter(file)) listing.problems.push(unreadable(file, error));
      return;
    }
    const fault = errorCode(error) === 'ENOENT' ? DANGLING : causeOf(error);
    if (wants(relative)) listing.files.push({ file, relative, fault });
    else if (extensionOf(file) === '' && mayEnter(file))
      listing.problems.push(warning('skipped-file', `skipped: ${fault}`, file));
  }

  for (const folder of queue) enter(folder);
  return listing;
}
