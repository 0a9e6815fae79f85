import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import pLimit from 'p-limit';
import { causeOf, errorCode, InputError, unwritable, warning, type Problem } from '../../problems/problem.ts';
import { compareText } from '../../text/strings.ts';
import { statOf } from '../../workspace/disk.ts';
import { removeLeftovers, writeOwnFile } from '../../workspace/write.ts';
import { MANIFEST, manifestBytes, readManifest } from './manifest.ts';
import { ownerOf, type Owner } from './ownership.ts';

const WRITES_AT_ONCE = 4;

export interface SiteFiles {
  /** By their names below the site's root. The site's own pages are made when they are first asked for. */
  files: Map<string, () => Uint8Array>;
  /** The pages of documents that could not be read, which stay as they were. */
  kept: string[];
}

/** Files below the output folder. */
export interface Published {
  written: string[];
  unchanged: string[];
  removed: string[];
}

/** The output folder, which may be served while it is written and may hold other people's files. */
export class OutputFolder {
  readonly problems: Problem[] = [];
  private readonly published: Published = { written: [], unchanged: [], removed: [] };
  private readonly path: string;
  private readonly real: string;
  private readonly earlier: string[];
  private readonly hasDamagedManifest: boolean;
  private readonly current = new Set<string>();

  constructor(path: string) {
    this.path = path;
    try {
      mkdirSync(path, { recursive: true });
      this.real = realpathSync(path);
    } catch (error) {
      throw new InputError(`--out-dir ${path} cannot be made: ${causeOf(error)}`);
    }
    const earlier = readManifest(join(path, MANIFEST));
    const damage = 'is damaged and is written anew; pages of removed documents may stay behind';
    if (!earlier) this.problems.push(warning('manifest', damage, join(path, MANIFEST)));
    this.earlier = earlier ?? [];
    this.hasDamagedManifest = !earlier;
  }

  /** A blank file is ours if the manifest lists it, or fell to the same crash. Others may be there on purpose. */
  private ownerOf(name: string): Owner {
    const owner = ownerOf(join(this.path, name));
    if (owner !== 'blank') return owner;
    return this.hasDamagedManifest || this.earlier.includes(name) ? 'smartlinks' : 'someone else';
  }

  earlierPages(): string[] {
    return this.earlier.filter((name) => name.endsWith('.html') && statOf(join(this.path, name)));
  }

  mayWrite(name: string): boolean {
    const owner = this.ownerOf(name);
    // The original never signed its index, so one that names it was made by hand.
    return owner !== 'someone else' && !(owner === 'original' && name === 'index.html');
  }

  /** `claims` names a file that is replaced even if someone else wrote it. */
  async publish(
    { files, kept }: SiteFiles,
    { removesStale, claims }: { removesStale: boolean; claims?: string },
  ): Promise<Published> {
    for (const name of files.keys()) {
      if (name === claims || this.mayWrite(name)) this.current.add(name);
      else this.fail(name, 'smartlinks did not write the file that is there; move it away');
    }
    // Files are listed before they are written, so that a run that is killed leaves none unknown to the next.
    await this.replace(MANIFEST, manifestBytes([...this.earlier, ...this.current]));
    await pLimit(WRITES_AT_ONCE).map([...this.current], (name) => this.replace(name, files.get(name)!()));
    for (const name of kept) this.keep(name);
    // A page that stays needs the images and pages that it leads to, and nothing tells which those are.
    await this.finish(removesStale && kept.length === 0);
    for (const names of [this.published.written, this.published.unchanged]) names.sort(compareText);
    return this.published;
  }

  private keep(name: string): void {
    if (this.ownerOf(name) === 'smartlinks') this.current.add(name);
  }

  /** Removes what earlier runs wrote and this one did not. */
  private async finish(removeStale: boolean): Promise<void> {
    for (const name of this.earlier.filter((file) => !this.current.has(file))) {
      if (removeStale) this.remove(name);
      else this.keep(name);
    }
    this.removeLeftovers();
    // Another run may have added files meanwhile.
    const known = new Set(this.earlier);
    for (const name of readManifest(join(this.path, MANIFEST)) ?? [])
      if (!known.has(name) && !this.current.has(name)) this.keep(name);
    await this.replace(MANIFEST, manifestBytes(this.current));
  }

  private isInside(file: string): boolean {
    let folder = dirname(file);
    while (!existsSync(folder)) folder = dirname(folder);
    return (realpathSync(folder) + sep).startsWith(join(this.real, sep));
  }

  private async replace(name: string, bytes: Uint8Array): Promise<void> {
    const file = join(this.path, name);
    try {
      if (!this.isInside(file)) throw new InputError('a symbolic link leads out of the output folder');
      const old = statSync(file, { throwIfNoEntry: false });
      const isSame = old?.size === bytes.length && readFileSync(file).equals(bytes);
      if (!isSame) {
        mkdirSync(dirname(file), { recursive: true });
        await writeOwnFile(file, bytes, old);
      }
      if (name !== MANIFEST) this.published[isSame ? 'unchanged' : 'written'].push(name);
    } catch (error) {
      this.fail(name, causeOf(error));
    }
  }

  private remove(name: string): void {
    const file = join(this.path, name);
    if (!this.isInside(file) || this.ownerOf(name) !== 'smartlinks') return;
    try {
      rmSync(file, { force: true });
      this.published.removed.push(name);
      for (
        let folder = dirname(name);
        folder !== '.' && readdirSync(join(this.path, folder)).length === 0;
        folder = dirname(folder)
      ) {
        rmdirSync(join(this.path, folder));
      }
    } catch (error) {
      if (errorCode(error) !== 'ENOENT') this.fail(name, causeOf(error));
      this.keep(name);
    }
  }

  private removeLeftovers(): void {
    for (const folder of new Set([...this.earlier, ...this.current].map((name) => dirname(join(this.path, name))))) {
      if (statOf(folder)?.isDirectory() && this.isInside(join(folder, MANIFEST))) removeLeftovers(folder);
    }
  }

  private fail(name: string, cause: string): void {
    this.problems.push(unwritable(join(this.path, name), `cannot be written: ${cause}`));
  }
}
