import { dirname } from 'node:path';
import { pathBelow } from '../text/paths.ts';

/** Of an absolute path, nearest first. */
export function foldersAbove(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...foldersAbove(parent)];
}

/** A folder is inside itself. */
export function isInside(folder: string, path: string): boolean {
  return pathBelow(folder, path) !== undefined;
}
