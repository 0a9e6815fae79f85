import { dirname, join } from 'node:path';
import { extensionOf } from '../../text/paths.ts';
import type { Workspace } from '../../workspace/workspace.ts';

/** The Go module or Rust package that a file is in. */
export interface Manifest {
  /** Absolute. */
  folder: string;
  /** A module's path, or the names of a package and its targets. */
  names: string[];
}

const KINDS = new Map([
  ['go', { file: 'go.mod', name: /^\s*module\s+"?([^\s"]+)/gm }],
  ['rs', { file: 'Cargo.toml', name: /^\s*name\s*=\s*["']([^"'\n]+)/gm }],
]);

function nearest(workspace: Workspace, folder: string, name: string): string | undefined {
  const path = join(folder, name);
  if (workspace.kindOf(path) === 'file') return path;
  return dirname(folder) === folder ? undefined : nearest(workspace, dirname(folder), name);
}

/** By test file. A run names such files only by their package. */
export async function readManifests(workspace: Workspace, files: string[]): Promise<Map<string, Manifest>> {
  const byPath = new Map<string, Manifest>();
  const byFile = new Map<string, Manifest>();
  for (const file of files) {
    const kind = KINDS.get(extensionOf(file));
    const path = kind && nearest(workspace, dirname(workspace.absolute(file)), kind.file);
    if (!path) continue;
    let manifest = byPath.get(path);
    if (!manifest) {
      const { text } = await workspace.read(path).catch(() => ({ text: '' }));
      manifest = { folder: dirname(path), names: [...text.matchAll(kind.name)].map((match) => match[1]) };
      byPath.set(path, manifest);
    }
    if (manifest.names.length > 0) byFile.set(file, manifest);
  }
  return byFile;
}
