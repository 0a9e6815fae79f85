import { basename, dirname, join, posix } from 'node:path';
import { getOrAdd } from '../collections.ts';
import type { SpecRoot } from '../project/find-specs.ts';
import type { Snapshot } from '../project/project.ts';
import type { DocumentEntry } from '../spec/document.ts';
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
function sourcesIn(root: SpecRoot, { library, workspace }: Snapshot): Source[] {
  const sourceAt = (name: string): Source => ({ root, name, real: workspace.real(join(root.folder, name)), files: [] });
  const own = root.only ?? '.';
  const sources = new Map([[own, sourceAt(own)]]);
  for (const { file, relative } of library.entries) {
    if (file !== prefixOf(root.folder) + (root.only ?? relative)) continue;
    getOrAdd(sources, root.only ?? lastTurn(workspace, root.folder, relative), sourceAt).files.push(file);
  }
  return [...sources.values()];
}

export function sourcesOf(snapshot: Snapshot): Source[] {
  const { roots, entries } = snapshot.library;
  const inRoots = roots.flatMap((root) => sourcesIn(root, snapshot));
  // A link may name a document by a path that leads out of the folders of specs.
  const covered = new Set(inRoots.flatMap(({ files }) => files));
  const beside = entries.filter(({ file }) => !covered.has(file));
  const rootOf = ({ file }: DocumentEntry): SpecRoot => ({ folder: posix.dirname(file), only: posix.basename(file) });
  return [...inRoots, ...beside.flatMap((entry) => sourcesIn(rootOf(entry), snapshot))];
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
