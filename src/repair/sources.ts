import { basename, dirname, join, posix } from 'node:path';
import type { Snapshot } from '../project/project.ts';
import type { SpecRoot } from '../project/find-specs.ts';
import { pathBelow, prefixOf } from '../text/paths.ts';
import { checkoutOf } from '../workspace/checkout.ts';
import { Moves } from '../workspace/moves.ts';
import { RevisionTree } from '../workspace/revision-tree.ts';
import { RevisionWorkspace } from '../workspace/revision.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** A file or folder whose history is that of some of the specs. */
export interface Source {
  root: SpecRoot;
  /** Its path below the folder of specs, or `.` for that folder. */
  name: string;
  /** Its absolute path, with symbolic links followed. */
  real: string;
  /** Its specs of today. */
  files: string[];
}

/** The last symbolic link or submodule on the way from a folder to a file in it, or else `.`. */
function lastTurn(workspace: Workspace, folder: string, below: string): string {
  if (below === '.') return below;
  const path = join(folder, below);
  const isLink = workspace.real(path) !== join(workspace.real(dirname(path)), basename(path));
  const isCheckout = workspace.kindOf(join(path, '.git')) !== undefined;
  return isLink || isCheckout ? below : lastTurn(workspace, folder, posix.dirname(below));
}

/** Git keeps what is behind a symbolic link or in a submodule apart from the folder that shows it. */
export function sourcesOf({ library, workspace }: Snapshot): Source[] {
  return library.roots.flatMap((root) => {
    const sources = new Map<string, Source>();
    const entries = library.entries.filter(({ file, relative }) => file === prefixOf(root.folder) + relative);
    for (const { file, relative } of entries) {
      if (root.only !== undefined && root.only !== relative) continue;
      const name = root.only ?? lastTurn(workspace, root.folder, relative);
      const source = sources.get(name) ?? { root, name, real: workspace.real(join(root.folder, name)), files: [] };
      source.files.push(file);
      sources.set(name, source);
    }
    return [...sources.values()];
  });
}

/** Where the last commit has a folder, which may have been moved since. */
export async function committedPathOf({ real, files }: Source, workspace: Workspace): Promise<string> {
  const checkout = checkoutOf(real);
  if (checkout === undefined) return real;
  const tree = await RevisionTree.read('HEAD', [], [real]);
  try {
    const moves = new Moves(tree, new RevisionWorkspace(tree, workspace), workspace);
    const path = moves.folderThen(
      real,
      files.map((file) => workspace.real(file)),
    );
    return pathBelow(checkout, path) === undefined ? real : path;
  } finally {
    tree.close();
  }
}
