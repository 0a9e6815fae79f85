import { basename, dirname } from 'node:path';
import { getOrAdd, groupBy } from '../../collections.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import type { Origin } from '../outcome.ts';
import { FilePairing } from './pair-files.ts';

/** In these languages a run always tells a test's module, so a name alone never leads into one of their files. */
const MODULAR = /\.(?:py|java|kt|scala|groovy|go|rs)$/;

/** A Rust file's module below its crate's root. */
function rustModuleOf(file: string): string[] {
  const [, folder, below] = /^(?:.*\/)?(src(?:\/bin)?|tests|examples|benches)\/(.*)\.rs$/.exec(file) ?? ['', 'src', ''];
  const names = below.split('/').filter((name) => !/^(?:lib|main|mod|)$/.test(name));
  return folder === 'src' || file.endsWith('/mod.rs') ? names : names.slice(1);
}

/** The test files that a result can be in, by what its run says. */
export class Origins {
  /** Those that a result with no origin can be in. */
  readonly open: string[];
  readonly pairing: FilePairing;
  private readonly files: string[];
  private readonly workspace: Workspace;
  private readonly known = new Map<string, string[] | undefined>();

  constructor(files: string[], workspace: Workspace) {
    this.files = files;
    this.workspace = workspace;
    this.open = files.filter((file) => !MODULAR.test(file));
    this.pairing = new FilePairing(files, (path) => workspace.kindOf(path) === 'file');
  }

  /** Undefined where the origin says nothing. A Rust test's name starts with its module. */
  filesOf(origin: Origin | undefined, name = ''): string[] | undefined {
    if (!origin) return undefined;
    if (origin.kind === 'file') return this.pairing.filesFor(origin.path);
    const module = origin.kind === 'crate' && name !== '' ? name.split(' ').slice(0, -1) : undefined;
    return getOrAdd(this.known, JSON.stringify([origin, module]), () => {
      if (origin.kind === 'module') return this.inModule(origin.names);
      return origin.kind === 'package' ? this.inPackage(origin.path) : this.inCrate(origin, module);
    });
  }

  private inModule(names: string[]): string[] | undefined {
    for (let length = names.length; length > 0; length--) {
      const path = names.slice(0, length).join('/');
      const files = this.pairing.filesFor(`${path}.py`).filter((file) => MODULAR.test(file) || file.endsWith('.rb'));
      if (files.length > 0) return files;
    }
    return names.length > 1 && this.open.length === 0 ? [] : undefined;
  }

  /** By the end of the import path; the module's own folder may have any name. */
  private inPackage(path: string): string[] {
    const names = path.split('/').reverse();
    const scored = groupBy(
      this.files.filter((file) => file.endsWith('.go')),
      (file) => {
        let folder = dirname(file);
        let shared = 0;
        for (; !this.workspace.kindOf(`${folder}/go.mod`); folder = dirname(folder), shared++) {
          if (basename(folder) !== names[shared]) return shared > 0 && (folder === '.' || shared > 1) ? shared : -1;
        }
        return shared > 0 || !this.workspace.kindOf(`${folder}/${names[0]}`) ? shared : -1;
      },
    );
    const best = Math.max(-1, ...scored.keys());
    return best < 0 ? [] : scored.get(best)!;
  }

  private inCrate({ name, target }: Origin & { kind: 'crate' }, module: string[] | undefined): string[] {
    const folder = target?.split(/[\\/]/)[0];
    const all = this.files.filter((file) => file.endsWith('.rs') && (!folder || `/${file}`.includes(`/${folder}/`)));
    const named = all.filter((file) =>
      file
        .replaceAll('-', '_')
        .split('/')
        .slice(0, -1)
        .includes(name ?? ''),
    );
    const scored = groupBy(named.length > 0 && folder === 'src' ? named : all, (file) => {
      const own = rustModuleOf(file);
      if (own.length === 0) return !target || `/${file}`.endsWith(`/${target.replaceAll('\\', '/')}`) ? 0 : -1;
      return !module ? 0 : own.every((part, index) => part === module[index]) ? own.length : -1;
    });
    const best = Math.max(-1, ...scored.keys());
    return best < 0 ? [] : scored.get(best)!;
  }
}
