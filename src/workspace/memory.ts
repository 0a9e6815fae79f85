import { resolve } from 'node:path';
import { InputError } from '../problems/problem.ts';
import { unifyLineEnds } from '../text/decode.ts';
import { pathBelow } from '../text/paths.ts';
import type { FileFilter, Listing } from './listing.ts';
import { listAmong, type Decoder, type FileTime, type TextFile, type Workspace } from './workspace.ts';

/** Texts in memory: alone, or as unsaved buffers over another workspace. */
export class MemoryWorkspace implements Workspace {
  private readonly buffers = new Map<string, { text: string; version: string; setAt: number }>();
  private readonly below?: Workspace;
  private edits = 0;

  constructor(below?: Workspace) {
    this.below = below;
  }

  set(path: string, text: string): void {
    const plain = unifyLineEnds(text.replace(/^\ufeff/, ''));
    this.buffers.set(this.absolute(path), { text: plain, version: `edit ${++this.edits}`, setAt: Date.now() });
  }

  delete(path: string): void {
    this.buffers.delete(this.absolute(path));
  }

  absolute(path: string): string {
    return this.below?.absolute(path) ?? resolve('/', path);
  }

  real(path: string): string {
    return this.below?.real(path) ?? this.absolute(path);
  }

  kindOf(path: string): ReturnType<Workspace['kindOf']> {
    const absolute = this.absolute(path);
    if (this.buffers.has(absolute)) return 'file';
    return [...this.buffers.keys()].some((file) => pathBelow(absolute, file)) ? 'folder' : this.below?.kindOf(path);
  }

  faultOf(path: string): string | undefined {
    return this.buffers.has(this.absolute(path)) ? undefined : this.below?.faultOf(path);
  }

  versionOf(path: string): string | undefined {
    return this.buffers.get(this.absolute(path))?.version ?? this.below?.versionOf(path);
  }

  /** A buffer that is open but not edited is as old as its file. */
  async timeOf(path: string): Promise<FileTime | undefined> {
    const buffer = this.buffers.get(this.absolute(path));
    const saved = buffer && (await this.below?.read(path).catch(() => undefined));
    return buffer && buffer.text !== saved?.text ? { at: buffer.setAt, isOnDisk: false } : this.below?.timeOf(path);
  }

  list(folder: string, filter: FileFilter): Listing {
    const { files, problems } = this.below?.kindOf(folder)
      ? this.below.list(folder, filter)
      : { files: [], problems: [] };
    const saved = new Set(files.map(({ file }) => file));
    const unsaved = listAmong(this.buffers.keys(), this, folder, filter).filter(({ file }) => !saved.has(file));
    return { files: [...files, ...unsaved], problems };
  }

  async read(path: string, decoder?: Decoder): Promise<TextFile> {
    return this.buffered(path) ?? this.underlying().read(path, decoder);
  }

  async readIfMarked(path: string, marks: readonly string[]): Promise<TextFile | undefined> {
    return this.buffered(path) ?? this.underlying().readIfMarked(path, marks);
  }

  async readBytes(path: string, limit?: number): Promise<Uint8Array> {
    const buffer = this.buffered(path);
    return buffer ? Buffer.from(buffer.text) : this.underlying().readBytes(path, limit);
  }

  private buffered(path: string): TextFile | undefined {
    const buffer = this.buffers.get(this.absolute(path));
    return buffer && { path, text: buffer.text, version: buffer.version };
  }

  private underlying(): Workspace {
    if (!this.below) throw new InputError('no such file or folder');
    return this.below;
  }
}
