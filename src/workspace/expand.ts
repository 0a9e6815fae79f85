import { InputError, unreadable } from '../problems/problem.ts';
import { tidyPath } from '../text/paths.ts';
import { globFilter, splitGlob } from './globs.ts';
import type { FileFilter, Listing } from './listing.ts';
import type { Workspace } from './workspace.ts';

/** The files that a name stands for, and what it turned out to be. */
export interface Expansion extends Listing {
  kind: 'file' | 'folder' | 'glob' | 'missing';
}

function denied(path: string, cause: string): Listing {
  return { files: [], problems: [unreadable(path, new InputError(cause))] };
}

/** A folder that is not there has no files, and one that cannot be reached is a problem. */
export function listIfThere(workspace: Workspace, folder: string, filter: FileFilter): Listing {
  if (workspace.kindOf(folder) === 'folder') return workspace.list(folder, filter);
  const fault = workspace.faultOf(folder);
  return fault ? denied(folder, fault) : { files: [], problems: [] };
}

/** Expands the name of a file, a folder or a glob. `filter` says which files of a folder are wanted. */
export function expand(workspace: Workspace, name: string, filter: FileFilter): Expansion {
  const path = tidyPath(name);
  const kind = workspace.kindOf(path);
  if (kind === 'folder') return { kind, ...workspace.list(path, filter) };
  if (kind) {
    const files = filter.excludes?.(path, path) ? [] : [{ file: path, relative: path, isNamed: true }];
    return { kind: 'file', files, problems: [] };
  }
  const glob = splitGlob(workspace, path);
  if (glob.wildcards !== '') return { kind: 'glob', ...listIfThere(workspace, glob.folder, globFilter(glob, filter)) };
  return { kind: 'missing', ...listIfThere(workspace, path, filter) };
}
