import { dirname, join, sep } from 'node:path';
import { InputError } from '../problems/problem.ts';
import type { Surroundings } from '../spec/document.ts';
import { pathBelow } from '../text/paths.ts';
import type { FoundFile } from '../workspace/listing.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** The root of the project that a document belongs to: its checkout, else the working folder, else its folder of specs. */
export function projectRootOf(workspace: Workspace, { file, relative }: FoundFile): string {
  const folder = workspace.real(file.slice(0, -relative.length) || '.');
  const working = workspace.real('.');
  const isHere = pathBelow(working, folder) !== undefined && dirname(working) !== working;
  for (let above = folder; dirname(above) !== above; above = dirname(above))
    if (workspace.kindOf(join(above, '.git'))) return above;
  return isHere ? working : folder;
}

/** Where a path in a document leads. Throws unless that is inside the project, and not hidden as secrets are. */
export function neighbourOf(workspace: Workspace, entry: FoundFile, path: string, mayBeHidden = false): string {
  const root = projectRootOf(workspace, entry);
  const file = join(path.startsWith('/') ? root : workspace.real(dirname(entry.file)), path);
  const below = pathBelow(root, workspace.real(file));
  if (below === undefined) throw new InputError('it is outside the project');
  const own = workspace.real(entry.file).split(sep);
  const isHidden = (name: string): boolean => /^\../.test(name) && !own.includes(name);
  if (!mayBeHidden && below.split('/').some(isHidden)) throw new InputError('hidden files are not published');
  return file;
}

/** Lets a parser read the files beside its document, and notes their versions. */
export function surroundingsOf(
  workspace: Workspace,
  entry: FoundFile,
  versions: Map<string, string | undefined>,
): Surroundings {
  return {
    async read(path) {
      const file = neighbourOf(workspace, entry, path);
      versions.set(file, workspace.versionOf(file));
      return (await workspace.read(file)).text;
    },
  };
}
