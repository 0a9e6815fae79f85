import { resolve } from 'node:path';
import { InputError } from '../problems/problem.ts';
import { decode } from '../text/decode.ts';
import { pathBelow } from '../text/paths.ts';
import type { BlobReader } from './git.ts';
import type { FileFilter, Listing } from './listing.ts';
import { listAmong, type Decoder, type TextFile, type Workspace } from './workspace.ts';

/** Files as git has them. It holds a process until its `BlobReader` is closed. */
export class RevisionWorkspace implements Workspace {
  private readonly blobs: BlobReader;
  /** By absolute path. */
  private readonly blobIds: Map<string, string>;

  constructor(blobs: BlobReader, blobIds: Iterable<[path: string, id: string]>) {
    this.blobs = blobs;
    this.blobIds = new Map([...blobIds].map(([path, id]) => [this.absolute(path), id]));
  }

  absolute(path: string): string {
    return resolve(path);
  }

  real(path: string): string {
    return this.absolute(path);
  }

  kindOf(path: string): ReturnType<Workspace['kindOf']> {
    if (this.versionOf(path)) return 'file';
    return [...this.blobIds.keys()].some((file) => pathBelow(path, file)) ? 'folder' : undefined;
  }

  faultOf(): undefined {
    return undefined;
  }

  versionOf(path: string): string | undefined {
    return this.blobIds.get(this.absolute(path));
  }

  list(folder: string, filter: FileFilter): Listing {
    return { files: listAmong(this.blobIds.keys(), this, folder, filter), problems: [] };
  }

  async read(path: string, decoder?: Decoder): Promise<TextFile> {
    const bytes = await this.readBytes(path);
    return { path, version: this.versionOf(path)!, ...(decoder?.(bytes) ?? { text: decode(bytes) }) };
  }

  readIfMarked(path: string): Promise<TextFile> {
    return this.read(path);
  }

  async readBytes(path: string): Promise<Buffer> {
    const id = this.versionOf(path);
    const bytes = id && (await this.blobs.read(id));
    if (!bytes) throw new InputError(id ? 'git lacks its text, or that is too large' : 'no such file or folder');
    return bytes;
  }
}
