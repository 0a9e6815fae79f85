import { relative } from 'node:path';
import type { Origin } from '../run.ts';
import type { Suite } from './suite.ts';

type Crate = Extract<Origin, { kind: 'crate' }>;

/** Where a Rust file stands, by cargo's usual layout. */
export interface RustFile {
  file: string;
  /** From its package's folder on. */
  path: string;
  /** `src`, `src/bin`, `tests`, `examples` or `benches`. */
  folder: string;
  /** The program that it is part of. Undefined in `src`, and for a `mod.rs` that programs share. */
  program?: string;
  /** Its module below the root of its crate. */
  module: string[];
  /** Those of its package and targets, where its manifest is known. */
  names?: string[];
}

const LAYOUT = /^(?:.*\/)?(src(?:\/bin)?|tests|examples|benches)\/(.*)\.rs$/;
const LAYOUT_IN_PACKAGE = /^(src(?:\/bin)?|tests|examples|benches)\/(.*)\.rs$/;
const ROOT_NAME = /^(?:lib|main|mod|)$/;

const asCrateName = (name: string): string => name.replaceAll('-', '_');
const withSlashes = (path: string): string => path.replaceAll('\\', '/');

export function rustFile(file: string, { workspace, manifests }: Suite): RustFile {
  const manifest = manifests.get(file);
  const path = withSlashes(manifest ? relative(manifest.folder, workspace.absolute(file)) : file);
  const [, folder = 'src', below = ''] = LAYOUT_IN_PACKAGE.exec(path) ?? LAYOUT.exec(path) ?? [];
  const modules = below.split('/').filter((name) => !ROOT_NAME.test(name));
  const place = { file, path, folder, names: manifest?.names.map(asCrateName) };
  if (folder === 'src' || /^[^/]+\/mod$/.test(below)) return { ...place, module: modules };
  return { ...place, program: asCrateName(below.split('/')[0]), module: modules.slice(1) };
}

function isRoot({ path }: RustFile, target: string): boolean {
  return `/${path}`.endsWith(`/${target}`);
}

function isInCrate(file: RustFile, crate: Crate, programs: Set<string | undefined>): boolean {
  const { folder, program, names, module } = file;
  const hasName = (name: string | undefined): boolean => !name || !names || names.includes(asCrateName(name));
  if (!hasName(crate.packageName)) return false;
  if (crate.target !== undefined) {
    const target = withSlashes(crate.target);
    if (folder === 'src' && !hasName(crate.name)) return false;
    if (module.length === 0) return isRoot(file, target);
    return asCrateName(target).startsWith(program ? `${folder}/${program}/` : `${folder}/`);
  }
  if (crate.name === undefined) return true;
  const name = asCrateName(crate.name);
  if (program) return program === name;
  // Without a manifest, the library is whatever no other program is named.
  return folder === 'src' ? hasName(name) && (names !== undefined || !programs.has(name)) : programs.has(name);
}

/** The files of a test program. With a test's path, only those of the deepest module that the test is in. */
export function filesInCrate(all: RustFile[], crate: Crate, testPath?: string[]): RustFile[] {
  const programs = new Set(all.map(({ program }) => program));
  const inCrate = all.filter((file) => isInCrate(file, crate, programs));
  if (!testPath) return inCrate;
  const around = inCrate.filter(({ module }) => module.every((name, index) => name === testPath[index]));
  const depth = around.reduce((deepest, { module }) => Math.max(deepest, module.length), 0);
  return around.filter(({ module }) => module.length === depth);
}
