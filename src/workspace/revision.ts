import { readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError, unreadable } from '../problems/problem.ts';
import { decode } from '../text/decode.ts';
import { prefixOf, tidyPath } from '../text/paths.ts';
import type { FileFilter, Listing } from './listing.ts';
import { TEXT_IS_MISSING, type RevisionTree, type Stored } from './revision-tree.ts';
import { isNeverListed, type Decoder, type TextFile, type Workspace } from './workspace.ts';

/** Files as they were at a git revision. Those of which the revision says nothing are as they are today. */
export class RevisionWorkspace implements Workspace {
  private readonly tree: RevisionTree;
  private readonly today: Workspace;
  private readonly realPaths = new Map<string, string>();

  constructor(tree: RevisionTree, today: Workspace) {
    this.tree = tree;
    this.today = today;
  }

  absolute(path: string): string {
    return this.today.absolute(path);
  }

  real(path: string): string {
    const absolute = this.absolute(path);
    const known = this.realPaths.get(absolute);
    if (known !== undefined || dirname(absolute) === absolute) return known ?? absolute;
    // Links that form a loop come back to this, and so end.
    this.realPaths.set(absolute, absolute);
    const real = this.followed(join(this.real(dirname(absolute)), basename(absolute)));
    this.realPaths.set(absolute, real);
    return real;
  }

  kindOf(path: string): ReturnType<Workspace['kindOf']> {
    const kind = this.at(path)?.kind;
    if (kind === 'elsewhere') return this.today.kindOf(this.real(path));
    return kind === 'file' || kind === 'folder' ? kind : undefined;
  }

  faultOf(path: string): string | undefined {
    const stored = this.at(path);
    if (stored?.kind === 'elsewhere') return this.today.faultOf(this.real(path));
    return stored?.kind === 'unknown' ? stored.cause : undefined;
  }

  async timeOf(): Promise<undefined> {
    return undefined;
  }

  versionOf(path: string): string | undefined {
    const stored = this.at(path);
    if (stored?.kind === 'elsewhere') return this.today.versionOf(this.real(path));
    return stored?.kind === 'file' ? stored.id : undefined;
  }

  /** As on the disk, each real folder is entered once, and under its real name where it has two. */
  list(root: string, { wants, excludes, enters, outDir }: FileFilter): Listing {
    const listing: Listing = { files: [], problems: [] };
    const entered = new Set(outDir === undefined ? [] : [this.real(outDir)]);
    const linkedFolders = [root];

    const visit = (file: string, isLink: boolean): void => {
      const relative = file.slice(prefixOf(root).length);
      if (excludes?.(file, relative)) return;
      const kind = this.kindOf(file);
      const fault = this.faultOf(file);
      if (kind !== 'folder' && wants(relative)) {
        if (kind === 'file' || fault) listing.files.push({ file, relative, fault });
      } else if (kind === 'file' || enters?.(file) === false) return;
      else if (fault) listing.problems.push(unreadable(file, new InputError(fault)));
      else if (kind === 'folder' && isLink) linkedFolders.push(file);
      else if (kind === 'folder') enter(file);
    };
    const enter = (folder: string): void => {
      const real = this.real(folder);
      if (folder !== root && entered.has(real)) return;
      entered.add(real);
      try {
        for (const name of this.namesIn(real).filter((one) => !isNeverListed(one))) {
          const file = prefixOf(folder) + name;
          visit(file, this.real(file) !== join(real, name));
        }
      } catch (error) {
        listing.problems.push(unreadable(tidyPath(folder), error));
      }
    };

    for (const folder of linkedFolders) enter(folder);
    return listing;
  }

  async read(path: string, decoder?: Decoder): Promise<TextFile> {
    if (this.at(path)?.kind === 'elsewhere') return { ...(await this.today.read(this.real(path), decoder)), path };
    const bytes = Buffer.from(await this.readBytes(path));
    const decoded = decoder?.(bytes) ?? { text: decode(bytes) };
    return { path, version: this.versionOf(path) ?? '', ...decoded };
  }

  readIfMarked(path: string, marks: readonly string[]): Promise<TextFile | undefined> {
    const isToday = this.at(path)?.kind === 'elsewhere';
    return isToday ? this.today.readIfMarked(this.real(path), marks) : this.read(path);
  }

  async readBytes(path: string, limit?: number): Promise<Uint8Array> {
    const stored = this.at(path);
    if (stored?.kind === 'elsewhere') return this.today.readBytes(this.real(path), limit);
    if (stored?.kind !== 'file') throw new InputError(this.faultOf(path) ?? 'no such file or folder');
    const bytes = await stored.blobs.read(stored.id);
    if (!bytes) throw new InputError(TEXT_IS_MISSING);
    return bytes;
  }

  private at(path: string): Stored | undefined {
    return this.tree.at(this.real(path));
  }

  /** Where git has nothing, a link of today is followed: it may be new, or ignored by git. */
  private followed(path: string): string {
    const stored = this.tree.at(path);
    if (stored?.kind === 'link') return this.real(resolve(dirname(path), stored.target));
    if (stored && stored.kind !== 'elsewhere') return path;
    const target = this.today.real(path);
    return target === path ? path : this.real(target);
  }

  private namesIn(real: string): string[] {
    const stored = this.tree.at(real);
    if (stored?.kind === 'elsewhere') return readdirSync(real);
    return stored?.kind === 'folder' ? [...stored.names] : [];
  }
}
