import { basename, isAbsolute, join, relative, sep } from 'node:path';
import { groupBy, once } from '../collections.ts';
import { pathBelow, tidyPath } from '../text/paths.ts';
import type { RevisionTree } from './revision-tree.ts';
import { mayExist, type Workspace } from './workspace.ts';

function commonest(values: string[]): string | undefined {
  const groups = [...groupBy(values, (value) => value).values()];
  return groups.sort((a, b) => b.length - a.length).at(0)?.[0];
}

/** Says where today's files and folders stood at a revision. Paths are taken and given as a user writes them. */
export class Moves {
  private readonly tree: RevisionTree;
  private readonly then: Workspace;
  private readonly today: Workspace;
  /** Today's path for the absolute path of each file and folder that was found to have moved. */
  private readonly moved = new Map<string, string>();
  private readonly filesByName = once(() => groupBy(this.tree.files(), (path) => basename(path)));

  constructor(tree: RevisionTree, then: Workspace, today: Workspace) {
    this.tree = tree;
    this.then = then;
    this.today = today;
  }

  /** Where a folder stood: in its place if any of its files did, else where most of them did. `files` are the project's specs or tests of today. */
  folderThen(folder: string, files: string[]): string {
    if (this.today.kindOf(folder) !== 'folder') return folder;
    const own = files.filter((file) => pathBelow(this.today.absolute(folder), this.today.absolute(file)));
    if (own.some((file) => mayExist(this.then, file))) return folder;
    const votes = own.flatMap((file) => this.foldersThatHad(file, folder));
    const old = commonest(votes);
    if (old === undefined || old === this.today.real(folder)) return folder;
    const written = this.writtenLike(folder, old);
    this.moved.set(this.today.absolute(written), folder);
    return written;
  }

  /** The earlier paths of those of today's files that are not among the `listed` files of then, and yet existed. */
  filesThenBeside(listed: string[], files: string[]): string[] {
    const known = new Set(listed.map((file) => this.then.real(file)));
    const strays: string[] = [];
    for (const file of files) {
      const source = this.tree.renamedFrom.get(this.today.real(file));
      const old = source === undefined || mayExist(this.then, file) ? file : this.writtenLike(file, source);
      if (old !== file) this.moved.set(this.today.absolute(old), file);
      if (mayExist(this.then, old) && !known.has(this.then.real(old))) strays.push(old);
    }
    return strays;
  }

  pathToday(file: string): string {
    const absolute = this.today.absolute(file);
    const renamed = this.moved.get(absolute);
    if (renamed !== undefined) return renamed;
    for (const [old, folder] of this.moved) {
      const below = pathBelow(old, absolute);
      if (below !== undefined) return tidyPath(join(folder, below));
    }
    return file;
  }

  /** The folders that had a file under the same path and have it no more, or else the one that it was renamed from. */
  private foldersThatHad(file: string, folder: string): string[] {
    const below = tidyPath(relative(this.today.absolute(folder), this.today.absolute(file)));
    // Git sees a move only once it is staged, and only if the text stays much the same.
    const ending = join(sep, below);
    const namesakes = this.filesByName().get(basename(file)) ?? [];
    const gone = namesakes.filter((path) => path.endsWith(ending) && !this.today.kindOf(path));
    if (gone.length > 0) return gone.map((path) => path.slice(0, -ending.length));
    const source = this.tree.renamedFrom.get(this.today.real(file));
    return source === undefined ? [] : [join(source, ...below.split('/').map(() => '..'))];
  }

  private writtenLike(model: string, real: string): string {
    return tidyPath(isAbsolute(model) ? real : relative(this.today.real('.'), real));
  }
}
