import { dirname, resolve } from 'node:path';
import { foldersAbove, isInside } from '../live/folders.ts';
import { CONFIG_FILE, configIn, configPlaces } from '../options/config.ts';
import type { Settings } from '../options/settings.ts';
import { InputError } from '../problems/problem.ts';

const CONFIG_NAMES = [CONFIG_FILE, 'package.json'];

/** A config that cannot be read is still one, and its project reports that. */
function hasConfig(folder: string): boolean {
  try {
    return configIn('.', folder) !== undefined;
  } catch (error) {
    return error instanceof InputError;
  }
}

/** Where a command that ran in a folder would look for its config, nearest first. */
function searchedFrom(folder: string): string[] {
  return [...new Set(configPlaces({}, folder).map((file) => dirname(file)))];
}

/** Works out the roots of the projects to serve, from the workspace folders and the files that were opened. */
export class Roots {
  /** A config that the flags name is the only one, and each workspace folder is then a root. */
  private readonly searches: boolean;
  private readonly folders = new Set<string>();
  /** A file may have a config of its own: below a workspace folder, or outside them all. */
  private readonly files = new Set<string>();

  constructor(flags: Settings) {
    this.searches = flags.config === undefined;
  }

  addFolder(folder: string): void {
    this.folders.add(folder);
  }

  removeFolder(folder: string): void {
    this.folders.delete(folder);
    for (const file of this.files) if (isInside(folder, file)) this.release(file);
  }

  /** False if that is no news. */
  visit(file: string): boolean {
    if (this.files.has(file)) return false;
    this.files.add(file);
    return true;
  }

  /** A project inside the workspace stays when its files are closed. */
  release(file: string): void {
    if (!this.isInWorkspace(file)) this.files.delete(file);
  }

  isInWorkspace(path: string): boolean {
    return [...this.folders].some((folder) => isInside(folder, path));
  }

  find(): Set<string> {
    if (!this.searches) return new Set(this.folders);
    const ofFolders = [...this.folders].map((folder) => searchedFrom(folder).find(hasConfig) ?? folder);
    const ofFiles = [...this.files].flatMap((file) => this.searchedFor(file).find(hasConfig) ?? []);
    return new Set([...ofFolders, ...ofFiles]);
  }

  /** The files whose coming or going can change what `find` gives. */
  configFiles(): string[] {
    if (!this.searches) return [];
    const searched = [
      ...[...this.folders].flatMap(searchedFrom),
      ...[...this.files].flatMap((file) => this.searchedFor(file)),
    ];
    return [...new Set(searched)].flatMap((folder) => CONFIG_NAMES.map((name) => resolve(folder, name)));
  }

  /** A workspace folder bounds the search as a repository does. */
  private searchedFor(file: string): string[] {
    if (!this.isInWorkspace(file)) return searchedFrom(dirname(file));
    return foldersAbove(file).filter((folder) => this.isInWorkspace(folder));
  }
}
