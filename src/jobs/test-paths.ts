import { basename, dirname, join, resolve } from 'node:path';
import { getOrAdd } from '../collections.ts';
import { pathBelow, tidyPath } from '../text/paths.ts';
import { checkoutOf } from '../workspace/checkout.ts';
import { statOf } from '../workspace/disk.ts';

/** The names that test files go by outside this machine. */
export class TestPaths {
  private readonly project: string;
  private readonly folders: string[];
  private readonly labelStarts = new Map<string, string>();
  private readonly checkouts = new Map<string, string | undefined>();

  /** `project` is the project's folder, so that no name depends on the working folder. */
  constructor(named: string[] = [], project = '.') {
    this.project = project;
    this.folders = named.filter((path) => statOf(path)?.isDirectory()).map((path) => resolve(path));
  }

  /** Below the project's folder, or else from the name of the folder that it was found in. */
  label(file: string): string {
    const nameAt = file.lastIndexOf('/') + 1;
    const folder = file.slice(0, nameAt);
    // The files of a folder differ only in their names.
    return getOrAdd(this.labelStarts, folder, () => this.findLabel(`${folder}x`).slice(0, -1)) + file.slice(nameAt);
  }

  private findLabel(file: string): string {
    const own = pathBelow(this.project, file);
    if (own !== undefined && resolve(this.project) !== resolve('/')) return own;
    const root = this.folderOf(file) ?? this.checkoutOf(dirname(resolve(file))) ?? dirname(resolve(file));
    return tidyPath(join(basename(root), pathBelow(root, file)!));
  }

  /** Below the root of its git checkout, or else of the folder that it was found in. */
  inRepository(file: string): string {
    const root = this.checkoutOf(dirname(resolve(file)));
    return pathBelow(root ?? this.project, file) ?? pathBelow(this.folderOf(file) ?? dirname(file), file)!;
  }

  /** As `git apply` finds it from the working folder, or from the file's own checkout if it is elsewhere. */
  inPatch(file: string): string {
    return pathBelow('.', file) ?? this.inRepository(file);
  }

  private folderOf(file: string): string | undefined {
    return this.folders.find((folder) => pathBelow(folder, file) !== undefined);
  }

  private checkoutOf(folder: string): string | undefined {
    if (!this.checkouts.has(folder)) this.checkouts.set(folder, checkoutOf(folder));
    return this.checkouts.get(folder);
  }
}
