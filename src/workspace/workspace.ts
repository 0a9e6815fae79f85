import type { Decoded } from '../text/decode.ts';
import { pathBelow, prefixOf } from '../text/paths.ts';
import type { FileFilter, FoundFile, Listing } from './listing.ts';

export interface TextFile extends Decoded {
  path: string;
  /** It differs whenever the text may. */
  version: string;
}

export interface FileTime {
  /** When it was last written, in milliseconds since 1970. */
  at: number;
  /** False for a text that is only in memory, and so is not what git sees. */
  isOnDisk: boolean;
}

export type Decoder = (bytes: Buffer) => Decoded;

/** Where files come from. A read that fails throws, with a cause that `causeOf` can word. */
export interface Workspace {
  /** The absolute path, by which two spellings of one file are known. */
  absolute(path: string): string;
  /** The same, with symbolic links followed. */
  real(path: string): string;
  kindOf(path: string): 'file' | 'folder' | 'other' | undefined;
  /** Why a path that may be there cannot be opened. One that is surely missing has no fault. */
  faultOf(path: string): string | undefined;
  versionOf(path: string): string | undefined;
  timeOf(path: string): Promise<FileTime | undefined>;
  list(folder: string, filter: FileFilter): Listing;
  read(path: string, decoder?: Decoder): Promise<TextFile>;
  /** As `read`, but it may give nothing for a file that has none of the ASCII `marks`. */
  readIfMarked(path: string, marks: readonly string[]): Promise<TextFile | undefined>;
  readBytes(path: string, limit?: number): Promise<Uint8Array>;
}

/** For choosing a default: what is denied must be reported, and not passed over for the next choice. */
export function mayExist(workspace: Workspace, path: string): boolean {
  return workspace.kindOf(path) !== undefined || workspace.faultOf(path) !== undefined;
}

export function isNeverListed(name: string): boolean {
  return name === '.git' || name === 'node_modules';
}

/** Whether a folder is a virtual environment or a cache. */
export function isGenerated(workspace: Workspace, folder: string): boolean {
  return (
    /(?:^|\/)(?:__pycache__|site-packages|\.(?:tox|nox|venv|cache|\w+_cache))$/.test(folder) ||
    ['pyvenv.cfg', 'CACHEDIR.TAG'].some((mark) => workspace.kindOf(`${folder}/${mark}`))
  );
}

/** `Workspace.list`, for a workspace that knows the absolute paths of all its files. */
export function listAmong(
  paths: Iterable<string>,
  workspace: Workspace,
  folder: string,
  filter: FileFilter,
): FoundFile[] {
  const prefix = prefixOf(folder);
  const outDir = filter.outDir === undefined ? undefined : workspace.absolute(filter.outDir);
  const isSkipped = (name: string, index: number, names: string[]): boolean => {
    const way = names.slice(0, index + 1).join('/');
    return (
      isNeverListed(name) ||
      (index < names.length - 1 && filter.enters?.(prefix + way) === false) ||
      workspace.absolute(prefix + way) === outDir ||
      Boolean(filter.excludes?.(prefix + way, way))
    );
  };
  return [...paths]
    .flatMap((path) => pathBelow(workspace.absolute(folder), path) ?? [])
    .filter((below) => filter.wants(below) && !below.split('/').some(isSkipped))
    .map((below) => ({ file: prefix + below, relative: below }));
}
