import { basename, dirname, join } from 'node:path';
import { getOrAdd } from '../collections.ts';
import { checkoutOf, withSuperprojects } from './checkout.ts';
import { BlobReader, commitIn, git, LINK_MODE, SUBMODULE_MODE } from './git.ts';

/** What stood at a path. */
export type Stored =
  | { kind: 'file'; id: string; blobs: BlobReader }
  | { kind: 'folder'; names: Set<string> }
  | { kind: 'link'; target: string }
  | { kind: 'unknown'; cause: string }
  /** The revision says nothing of it, as of a clone beside the project or a folder in no checkout. */
  | { kind: 'elsewhere' };

/** The mode, id and path in a row of `git ls-tree`. */
const TREE_ROW = /(\d+) \w+ (\w+)\t([^\0]+)/g;
/** The old and the new path in a row of `git diff --name-status`. */
const RENAME_ROW = /R\d+\0([^\0]+)\0([^\0]+)\0/g;
const SHORT_ID = 9;

export const TEXT_IS_MISSING = 'git lacks its text, as in a partial clone, or that is too large';

/** The files of some checkouts and their submodules at a revision, by absolute paths. Close it after use. */
export class RevisionTree {
  /** The earlier path of each file that git sees as renamed since. */
  readonly renamedFrom = new Map<string, string>();
  private readonly stored = new Map<string, Stored>();
  private readonly readers = new Map<string, BlobReader>();
  /** Today's checkouts, any of which may have the commit of a submodule that has moved. */
  private readonly checkouts = new Set<string>();

  /**
   * Reads the checkouts around some real paths. The revision is looked up in the project's own checkout, which says where
   * each submodule stood. Failing that, and for any other clone, it is looked up in the checkout of the specs.
   */
  static async read(revision: string, projectPaths: string[], specPaths: string[]): Promise<RevisionTree> {
    const tree = new RevisionTree();
    const own = checkoutsOf(projectPaths);
    const chains: string[][] = [];
    for (const checkout of checkoutsOf([...projectPaths, ...specPaths]).sort()) {
      const chain = await withSuperprojects(checkout);
      const outermost = chain.findLastIndex((outer) => own.includes(outer));
      chains.push(chain.slice(0, Math.max(outermost, 0) + 1).reverse());
      for (const outer of chain) tree.checkouts.add(outer);
    }
    const opened = new Set<string>();
    for (const chain of chains) {
      for (const checkout of chain) {
        if (opened.has(checkout)) break;
        if (!(await tree.addRevision(checkout, revision))) continue;
        opened.add(checkout);
        break;
      }
    }
    return tree;
  }

  /** Undefined where nothing stood. Links in the path are not followed. */
  at(path: string): Stored | undefined {
    const own = this.stored.get(path);
    if (own) return own;
    if (dirname(path) === path) return { kind: 'elsewhere' };
    const above = this.at(dirname(path));
    return above?.kind === 'unknown' || above?.kind === 'elsewhere' ? above : undefined;
  }

  files(): string[] {
    return [...this.stored].filter(([, { kind }]) => kind === 'file' || kind === 'link').map(([path]) => path);
  }

  markUnknown(path: string, cause: string): void {
    this.add(path, { kind: 'unknown', cause });
  }

  close(): void {
    for (const reader of this.readers.values()) reader.close();
  }

  private async addRevision(checkout: string, revision: string): Promise<boolean> {
    const commit = await commitIn(checkout, revision);
    if (commit) await this.addCommit(checkout, checkout, commit);
    else this.add(checkout, { kind: 'elsewhere' });
    return commit !== undefined;
  }

  /** Puts the files of a checkout's commit into a folder, which is the checkout's own unless that has moved. */
  private async addCommit(folder: string, checkout: string, commit: string): Promise<void> {
    const rows = await git(checkout, 'ls-tree', '-r', '-z', commit);
    if (rows === undefined) return this.markUnknown(folder, 'git cannot list its files, as in a partial clone');
    const blobs = getOrAdd(this.readers, checkout, () => new BlobReader(checkout));
    // The empty `.git` marks the root of a checkout, as it does on the disk.
    if (this.stored.get(folder)?.kind !== 'folder') this.add(folder, { kind: 'folder', names: new Set() });
    this.add(join(folder, '.git'), { kind: 'folder', names: new Set() });
    for (const [, mode, id, below] of rows.matchAll(TREE_ROW)) {
      const path = join(folder, below);
      if (mode === SUBMODULE_MODE) await this.addSubmodule(path, id);
      else if (mode === LINK_MODE) this.add(path, linkTo(await blobs.read(id)));
      else this.add(path, { kind: 'file', id, blobs });
    }
    const renames = (await git(checkout, 'diff-index', '--name-status', '-z', '-M', '--diff-filter=R', commit)) ?? '';
    for (const [, from, to] of renames.matchAll(RENAME_ROW)) {
      this.renamedFrom.set(join(checkout, to), join(folder, from));
    }
  }

  private async addSubmodule(path: string, commit: string): Promise<void> {
    const isCheckedOut = checkoutOf(path) === path;
    for (const checkout of isCheckedOut ? [path, ...this.checkouts] : this.checkouts) {
      if (await commitIn(checkout, commit)) return this.addCommit(path, checkout, commit);
    }
    const advice = isCheckedOut
      ? 'run git fetch in it, with --unshallow if it is shallow'
      : 'it is not checked out; run git submodule update --init --recursive, if it still exists';
    this.markUnknown(path, `the submodule stood at commit ${commit.slice(0, SHORT_ID)}, which is missing: ${advice}`);
  }

  private add(path: string, stored: Stored): void {
    this.stored.set(path, stored);
    const folder = dirname(path);
    if (folder === path) return;
    if (this.at(folder) === undefined) this.add(folder, { kind: 'folder', names: new Set() });
    const above = this.at(folder);
    if (above?.kind === 'folder') above.names.add(basename(path));
  }
}

function checkoutsOf(paths: string[]): string[] {
  return [...new Set([...new Set(paths)].flatMap((path) => checkoutOf(path) ?? []))];
}

function linkTo(target: Buffer | undefined): Stored {
  return target ? { kind: 'link', target: target.toString() } : { kind: 'unknown', cause: TEXT_IS_MISSING };
}
