import { dirname } from 'node:path';
import { InputError, unreadable } from '../problems/problem.ts';
import { pathBelow } from '../text/paths.ts';
import { checkoutOf } from '../workspace/checkout.ts';
import { globBase, isNegation } from '../workspace/globs.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Made } from './file-cache.ts';
import type { Library } from './find-specs.ts';
import type { InputOptions } from './options.ts';

/** The project, and the folders that were named. Of a named file, which may come from the shell's glob, its folder. */
function publicFolders(workspace: Workspace, { root = '.', tests = [] }: InputOptions, { roots }: Library): string[] {
  const project = checkoutOf(workspace.real(root)) ?? workspace.real(root);
  const ofTests = tests
    .filter((name) => !isNegation(workspace, name))
    .map((name) => globBase(name, workspace))
    .map((path) => (workspace.kindOf(path) === 'folder' ? path : dirname(path)));
  const named = [...new Set([...roots.map(({ folder }) => folder), ...ofTests])];
  const isWholeDisk = dirname(project) === project;
  return [...(isWholeDisk ? [] : [project]), ...named.map((folder) => workspace.real(folder))];
}

function whyPrivate(file: string, real: string, folders: string[]): string | undefined {
  const ways = folders.flatMap((folder) => pathBelow(folder, real) ?? []);
  if (ways.length === 0) return 'out of the project and the named folders';
  const ownNames = file.split('/');
  const isHidden = (name: string): boolean => name.startsWith('.') && !ownNames.includes(name);
  return ways.every((way) => way.split('/').some(isHidden)) ? 'to a hidden file' : undefined;
}

/** Gives what stands in the place of a file that must not be read. */
export type Guard = (file: string) => Made<never> | undefined;

/** Keeps off the pages whatever a symbolic link brings from where a secret may be. */
export function publishingGuard(workspace: Workspace, options: InputOptions, library: Library): Guard {
  const folders = publicFolders(workspace, options, library);
  return (file) => {
    const real = workspace.real(file);
    const where = real === workspace.absolute(file) ? undefined : whyPrivate(file, real, folders);
    if (where === undefined) return undefined;
    const cause = `a symbolic link leads ${where}, so it is not published; to allow it, name the folder that it is in`;
    return { problems: [unreadable(file, new InputError(cause))] };
  };
}
