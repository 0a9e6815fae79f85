import { dirname, relative } from 'node:path';
import { getOrAdd, groupBy, memoize } from '../../collections.ts';
import type { Scan } from '../../scan/scan.ts';
import type { Origin } from '../run.ts';
import { filesInCrate, rustFile, type RustFile } from './crates.ts';
import { FilePairing } from './pair-files.ts';
import type { Suite } from './suite.ts';

/** For these files a run always tells a test's module, so a name alone never leads into one of them. */
const MODULAR = /\.(?:py|java|kt|scala|groovy|go|rs)$/;
const NAMESPACE = /\bnamespace\s+([\w.]+)/;
const SCOPE = /\b(?:namespace|class)\s+([\p{L}\p{N}_.]+)/gu;

/** The names of a file's classes, and each part of those of its namespaces. */
const scopesIn = memoize(({ code }: Scan) => new Set([...code.matchAll(SCOPE)].flatMap(([, name]) => name.split('.'))));

const namesIn = (path: string): string[] => path.split(/[\\/]/).filter((name) => name !== '' && name !== '.');

/** The test files that a result can be in, by what its run says. */
export class Origins {
  /** Those that a result with no origin can be in. */
  readonly open: string[];
  readonly pairing: FilePairing;
  private readonly suite: Suite;
  private readonly files: string[];
  private readonly rustFiles: Map<string, RustFile>;
  private readonly known = new Map<string, string[] | undefined>();

  constructor(suite: Suite) {
    this.suite = suite;
    this.files = [...suite.scans.keys()];
    this.open = this.files.filter((file) => !MODULAR.test(file));
    this.pairing = new FilePairing(this.files, (path) => suite.workspace.kindOf(path) === 'file');
    const rust = this.files.filter((file) => file.endsWith('.rs'));
    this.rustFiles = new Map(rust.map((file) => [file, rustFile(file, suite)]));
  }

  /** Undefined where the origin says nothing. A Rust test's name starts with its module. */
  filesOf(origin: Origin | undefined, name = ''): string[] | undefined {
    if (!origin) return undefined;
    const modules = origin.kind === 'crate' && name !== '' ? name.split(' ').slice(0, -1) : undefined;
    return getOrAdd(this.known, JSON.stringify([origin, modules]), () => this.search(origin, modules));
  }

  /** How many words of a Rust test's name only lead to its file. */
  moduleDepthOf(file: string): number {
    return this.rustFiles.get(file)?.module.length ?? 0;
  }

  private search(origin: Origin, modules: string[] | undefined): string[] | undefined {
    switch (origin.kind) {
      case 'file':
        return this.pairing.filesFor(origin.path);
      case 'module':
        return this.inModule(origin.names);
      case 'class':
        return this.withClass(origin.names);
      case 'package':
        return this.inPackage(origin.path);
      case 'crate':
        return filesInCrate([...this.rustFiles.values()], origin, modules).map(({ file }) => file);
    }
  }

  private inModule(names: string[]): string[] | undefined {
    for (let length = names.length; length > 0; length--) {
      // Any extension pairs with any other.
      const paired = this.pairing.filesFor(`${names.slice(0, length).join('/')}.py`);
      const files = paired.filter((file) => MODULAR.test(file) || file.endsWith('.rb'));
      if (files.length > 0) return files;
    }
    return names.length > 1 && this.open.length === 0 ? [] : undefined;
  }

  private withClass(names: string[]): string[] {
    const declaration = `class ${names.at(-1)}`;
    const declaring = [...this.suite.scans].filter(([, scan]) => scan.text.includes(declaration));
    return declaring.flatMap(([file, scan]) => {
      const namespace = NAMESPACE.exec(scan.code)?.[1];
      if (namespace !== undefined && !names.join('.').startsWith(`${namespace}.`)) return [];
      // A class of the same name may be in a namespace below this one.
      const own = namespace === undefined ? names.slice(-1) : names;
      return own.every((name) => scopesIn(scan).has(name)) ? file : [];
    });
  }

  private inPackage(path: string): string[] {
    const goFiles = this.files.filter((file) => file.endsWith('.go'));
    const byFit = groupBy(goFiles, (file) => this.fitOfPackage(path, file));
    const best = Math.max(0, ...byFit.keys());
    return best === 0 ? [] : (byFit.get(best) ?? []);
  }

  /** 0 for a file of another package. Without a go.mod, the longest folder that the import path ends in fits best. */
  private fitOfPackage(path: string, file: string): number {
    const { workspace, manifests } = this.suite;
    const folder = dirname(workspace.absolute(file));
    const manifest = manifests.get(file);
    if (manifest) {
      const own = [manifest.names[0], ...namesIn(relative(manifest.folder, folder))].join('/');
      return own === path ? Infinity : 0;
    }
    const below = namesIn(relative(workspace.absolute('.'), folder));
    const ending = below.length > 0 ? below : namesIn(folder).slice(-1);
    return `/${path}`.endsWith(`/${ending.join('/')}`) ? ending.length : 0;
  }
}
