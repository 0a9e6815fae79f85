import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { causeOf, errorCode, InputError, type Problem } from '../../input/problem.ts';
import { ownerOfTemporary, writeAtomically } from '../../input/write.ts';
import { MANIFEST, manifestBytes, readManifest } from './manifest.ts';
import { ownerOf } from './ownership.ts';

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** The output folder, which may be served while it is written and may hold other people's files. */
export class OutputFolder {
  readonly written: string[] = [];
  readonly unchanged: string[] = [];
  readonly removed: string[] = [];
  private readonly path: string;
  private readonly real: string;
  private readonly problems: Problem[];
  private readonly earlier: string[];
  private readonly current = new Set<string>();

  constructor(path: string, problems: Problem[]) {
    this.path = path;
    this.problems = problems;
    try {
      mkdirSync(path, { recursive: true });
      this.real = realpathSync(path);
    } catch (error) {
      throw new InputError(`--out-dir ${path} cannot be made: ${causeOf(error)}`);
    }
    this.earlier = readManifest(join(path, MANIFEST), problems);
  }

  mayWrite(name: string): boolean {
    const owner = ownerOf(join(this.path, name));
    // The original never signed its index, so one that names it was made by hand.
    return owner !== 'someone else' && !(owner === 'original' && name === 'index.html');
  }

  /** Lists files before they are written, so that a run that is killed leaves none unknown to the next. */
  announce(names: string[]): void {
    this.replace(MANIFEST, manifestBytes([...this.earlier, ...names.filter((name) => this.mayWrite(name))]));
  }

  put(name: string, content: Buffer, evenIfForeign = false): void {
    if (evenIfForeign || this.mayWrite(name)) {
      this.current.add(name);
      this.replace(name, content);
    } else {
      this.fail(name, 'smartlinks did not write the file that is there; move it away');
    }
  }

  keep(name: string): void {
    if (ownerOf(join(this.path, name)) === 'smartlinks') this.current.add(name);
  }

  /** Removes what earlier runs wrote and this one did not. */
  finish(removeStale: boolean): void {
    for (const name of this.earlier.filter((file) => !this.current.has(file))) {
      if (removeStale) this.remove(name);
      else this.keep(name);
    }
    this.removeLeftovers();
    // Another run may have added files meanwhile.
    const known = new Set(this.earlier);
    for (const name of readManifest(join(this.path, MANIFEST), []))
      if (!known.has(name) && !this.current.has(name)) this.keep(name);
    this.replace(MANIFEST, manifestBytes(this.current));
  }

  private isInside(file: string): boolean {
    let folder = dirname(file);
    while (!existsSync(folder)) folder = dirname(folder);
    return (realpathSync(folder) + sep).startsWith(join(this.real, sep));
  }

  private replace(name: string, bytes: Buffer): void {
    const file = join(this.path, name);
    try {
      if (!this.isInside(file)) throw new InputError('a symbolic link leads out of the output folder');
      const old = statSync(file, { throwIfNoEntry: false });
      const isSame = old?.size === bytes.length && bytes.equals(readFileSync(file));
      if (!isSame) {
        mkdirSync(dirname(file), { recursive: true });
        writeAtomically(file, bytes, old);
      }
      if (name !== MANIFEST) (isSame ? this.unchanged : this.written).push(name);
    } catch (error) {
      this.fail(name, causeOf(error));
    }
  }

  private remove(name: string): void {
    const file = join(this.path, name);
    if (!this.isInside(file) || ownerOf(file) !== 'smartlinks') return;
    try {
      rmSync(file, { force: true });
      this.removed.push(name);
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

  /** Temporary files of runs that were killed. */
  private removeLeftovers(): void {
    for (const folder of new Set([...this.earlier, ...this.current].map((name) => dirname(join(this.path, name))))) {
      if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory() || !this.isInside(join(folder, MANIFEST)))
        continue;
      for (const name of readdirSync(folder)) {
        const owner = ownerOfTemporary(name);
        if (owner !== undefined && !isRunning(owner)) rmSync(join(folder, name), { force: true });
      }
    }
  }

  private fail(name: string, cause: string): void {
    this.problems.push({
      severity: 'error',
      rule: 'unwritable',
      file: join(this.path, name),
      message: `cannot be written: ${cause}`,
    });
  }
}
