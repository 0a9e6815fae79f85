import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { git } from './git.ts';
import { realPathOf } from './walk.ts';

/** The nearest folder, from an absolute path upwards, that is the root of a git checkout. */
export function checkoutOf(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : checkoutOf(dirname(folder));
}

/** A checkout, then the one that has it as a submodule, and so on outwards. */
export async function withSuperprojects(checkout: string): Promise<string[]> {
  const printed = await git(checkout, 'rev-parse', '--show-superproject-working-tree');
  const outer = printed?.trim() ? await withSuperprojects(realPathOf(printed.trim())) : [];
  return [checkout, ...outer];
}

/** Starting git takes longer than looking for a checkout, so it is asked only inside one. */
export async function revisionOf(folder: string): Promise<string | undefined> {
  if (checkoutOf(realPathOf(folder)) === undefined) return undefined;
  return (await git(folder, 'rev-parse', '--short', 'HEAD'))?.trim();
}
