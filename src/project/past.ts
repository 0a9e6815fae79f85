import { dirname, join } from 'node:path';
import { groupBy } from '../collections.ts';
import { ifReadable, InputError, isError, warning, type Problem } from '../problems/problem.ts';
import { pathBelow, tidyPath } from '../text/paths.ts';
import { checkoutOf } from '../workspace/checkout.ts';
import { historyGapOf } from '../workspace/depth.ts';
import { gitIgnored } from '../workspace/git.ts';
import { isNegation, splitGlob } from '../workspace/globs.ts';
import { Moves } from '../workspace/moves.ts';
import { RevisionTree } from '../workspace/revision-tree.ts';
import { RevisionWorkspace } from '../workspace/revision.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { listRoot, type SpecRoot } from './find-specs.ts';
import { findTests, testFilter } from './find-tests.ts';
import { Project, type Snapshot } from './project.ts';

/** A project as it was at a git revision. */
export interface Past {
  /** Its files have the paths that they had then. Tests in a checkout that lacks the revision are today's. */
  snapshot: Snapshot;
  /** Where a file of then stands today, if it was moved or renamed; else the same path. */
  pathToday: (file: string) => string;
  /** A warning for each file or folder that cannot be had as it was, so that its changes are unknown. */
  problems: Problem[];
}

const nameOfRoot = ({ folder, only, wildcards }: SpecRoot): string => tidyPath(join(folder, only ?? wildcards ?? '.'));

/** Throws for a folder of specs of which the revision says nothing at all. */
async function requireRevision(tree: RevisionTree, revision: string, { library, workspace }: Snapshot): Promise<void> {
  for (const root of library.roots) {
    const files = library.entries.filter(({ file }) => pathBelow(root.folder, file) !== undefined);
    const paths = [root.folder, ...files.map(({ file }) => file)].map((path) => workspace.real(path));
    if (paths.some((path) => tree.at(path)?.kind !== 'elsewhere')) continue;
    const gap = await historyGapOf(workspace.absolute(root.folder));
    const cause = gap ? `: ${gap.cause}` : '';
    throw new InputError(`${revision}: ${root.folder} is not in a git checkout that has this revision${cause}`);
  }
}

/** A spec that git never had must pass neither for unchanged nor for new. */
async function markUnversioned(tree: RevisionTree, specs: string[]): Promise<void> {
  const missing = specs.filter((path) => tree.at(path) === undefined);
  for (const path of specs.filter((one) => tree.at(one)?.kind === 'elsewhere')) {
    tree.markUnknown(path, 'it is in no git checkout that has this revision');
  }
  for (const [checkout, paths] of groupBy(missing, (path) => checkoutOf(path) ?? '')) {
    for (const path of await gitIgnored(checkout, paths)) tree.markUnknown(path, 'git ignores it');
  }
}

/** What to name for the specs of then. A root that had no specs is left out, since naming it would be an error. */
function specsThen({ library, options, workspace }: Snapshot, then: Workspace, moves: Moves): string[] {
  const files = library.entries.map(({ file }) => file);
  const roots = library.roots
    .map((root) => ({ ...root, folder: moves.folderThen(root.folder, files) }))
    .filter((root) => then.faultOf(root.folder) ?? hasSpecs(then, root));
  const listed = roots.flatMap((root) => listRoot(then, root, {}).files).map(({ file }) => file);
  const negations = (options.specs ?? []).filter((name) => isNegation(workspace, name));
  return [...roots.map(nameOfRoot), ...moves.filesThenBeside(listed, files), ...negations];
}

function hasSpecs(then: Workspace, root: SpecRoot): boolean {
  if (root.only !== undefined) return then.kindOf(nameOfRoot(root)) === 'file';
  const { files, problems } = listRoot(then, root, {});
  return files.length + problems.length > 0;
}

/** The same for the tests. */
function testsThen({ tests, options, workspace }: Snapshot, then: Workspace, moves: Moves): string[] {
  const files = tests.map(({ file }) => file);
  const filter = testFilter(then, options.ext, {});
  const names: string[] = [];
  const listed: string[] = [];
  for (const name of options.tests ?? []) {
    if (isNegation(workspace, name)) {
      names.push(name);
      continue;
    }
    const { folder, wildcards } = splitGlob(workspace, name);
    const old = tidyPath(join(moves.folderThen(folder, files), wildcards));
    try {
      for (const file of findTests(then, [old], filter).files) listed.push(file);
      names.push(old);
    } catch (error) {
      ifReadable(error);
    }
  }
  // With no names, duvet's config says where the tests are.
  return options.tests?.length ? [...names, ...moves.filesThenBeside(listed, files)] : [];
}

function unknownChanges({ problems, otherProblems }: Snapshot, revision: string, moves: Moves): Problem[] {
  return [...problems, ...otherProblems]
    .filter((problem) => isError(problem) && problem.rule === 'unreadable')
    .map(({ file = '.', message }) => {
      const cause = message.replace(/^cannot be read: /, '');
      return warning(
        'no-earlier-version',
        `its changes since ${revision} are unknown: ${cause}`,
        moves.pathToday(file),
      );
    });
}

/** Reads the specs and tests of a project as they were at a git revision, wherever they stood then. */
export async function snapshotAt(today: Snapshot, revision: string, documents: 'named' | 'all'): Promise<Past> {
  const { workspace, library, options } = today;
  const real = (path: string): string => workspace.real(path);
  const specFiles = library.entries.map(({ file }) => real(file));
  const projectFolders = [options.root ?? '.', ...new Set(today.tests.map(({ file }) => dirname(file)))].map(real);
  const specFolders = [...library.roots.map(({ folder }) => real(folder)), ...specFiles.map(dirname)];
  const tree = await RevisionTree.read(revision, projectFolders, specFolders);
  try {
    await requireRevision(tree, revision, today);
    await markUnversioned(tree, specFiles);
    const then = new RevisionWorkspace(tree, workspace);
    const moves = new Moves(tree, then, workspace);
    const specs = specsThen(today, then, moves);
    const tests = testsThen(today, then, moves);
    const project = new Project(then, { ...options, specs, podDir: undefined, tests, mayLackSpecs: true, lock: false });
    const snapshot = await project.snapshot(documents).catch((error: unknown) => {
      throw error instanceof InputError ? new InputError(`at ${revision}: ${error.message}`) : error;
    });
    return {
      snapshot,
      pathToday: (file) => moves.pathToday(file),
      problems: unknownChanges(snapshot, revision, moves),
    };
  } finally {
    tree.close();
  }
}
