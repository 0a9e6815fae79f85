import { lstatSync, readdirSync, readlinkSync, watch, type FSWatcher } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { causeOf, errorCode } from '../problems/problem.ts';
import { statOf } from '../workspace/disk.ts';
import { realPathOf } from '../workspace/walk.ts';
import { foldersAbove, isInside } from './folders.ts';

export interface WatchOptions {
  /** Whether a file or folder inside a followed folder is of no interest. */
  skips?: (path: string) => boolean;
  /** A file or folder has changed, come or gone. A folder stands for all that is in it. */
  onChange: (path: string) => void;
  onError: (message: string) => void;
}

/** What has gone, or may not be read, is for the reader of the files to report. */
const EXPECTED_ERRORS = new Set(['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM', 'ELOOP']);

/**
 * Follows absolute paths, whether they exist yet or not.
 *
 * The system watches a folder and not its name, so a watch is dead once its folder is removed, even if another takes the
 * name at once. The folders above each path are therefore watched too, and a folder that they report is watched anew.
 */
export class Watcher {
  private readonly options: WatchOptions;
  private readonly followed = new Set<string>();
  /** The folders on the way to what is followed. Their other entries are of no interest. */
  private readonly above = new Set<string>();
  private readonly watches = new Map<string, FSWatcher>();
  private hasFailed = false;
  private isClosed = false;

  constructor(options: WatchOptions) {
    this.options = options;
  }

  /** Every later change at or below the path is told. False if that was so already. */
  follow(path: string): boolean {
    if (this.isClosed || this.followed.has(path)) return false;
    const wasFollowed = this.isFollowed(path);
    this.followed.add(path);
    if (wasFollowed) return false;

    // From the top down, so that a folder which comes meanwhile is reported by the one above it.
    for (const folder of foldersAbove(path).reverse()) {
      this.above.add(folder);
      this.attempt(() => this.watchFolder(folder));
    }
    this.watchTree(path);
    return true;
  }

  close(): void {
    this.isClosed = true;
    for (const watcher of this.watches.values()) watcher.close();
    this.watches.clear();
  }

  private isFollowed(path: string): boolean {
    const way = [path, ...foldersAbove(path)];
    const nearest = way.findIndex((step) => this.followed.has(step));
    return nearest >= 0 && !way.slice(0, nearest).some((step) => this.options.skips?.(step));
  }

  private matters(path: string): boolean {
    return this.above.has(path) || this.isFollowed(path);
  }

  private watchTree(path: string): void {
    this.attempt(() => {
      const stats = lstatSync(path);
      if (stats.isSymbolicLink() && this.isFollowed(path)) {
        this.follow(resolve(realPathOf(dirname(path)), readlinkSync(path)));
        if (!this.above.has(path)) return;
      }
      if (!statOf(path)?.isDirectory()) return;
      this.watchFolder(path);
      for (const entry of readdirSync(path, { withFileTypes: true })) {
        const inner = join(path, entry.name);
        if (!entry.isFile() && this.matters(inner)) this.watchTree(inner);
      }
    });
  }

  private watchFolder(folder: string): void {
    if (this.watches.has(folder)) return;
    const watcher = watch(folder, (kind, name) => this.notice(name ? join(folder, name) : folder, kind));
    // Windows reports the removal of a watched folder as an error.
    watcher.on('error', () => this.notice(folder, 'rename'));
    this.watches.set(folder, watcher);
  }

  /** `rename` is the system's word for anything that comes or goes. */
  private notice(path: string, kind: 'rename' | 'change'): void {
    if (this.isClosed || !this.matters(path)) return;
    if (kind === 'rename') {
      this.unwatchTree(path);
      this.watchTree(path);
    }
    if (kind === 'rename' || this.isFollowed(path)) this.options.onChange(path);
  }

  private unwatchTree(path: string): void {
    if (!this.watches.has(path)) return;
    for (const [folder, watcher] of this.watches) {
      if (!isInside(path, folder)) continue;
      watcher.close();
      this.watches.delete(folder);
    }
  }

  private attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (this.hasFailed || EXPECTED_ERRORS.has(errorCode(error) ?? '')) return;
      this.hasFailed = true;
      const cause = errorCode(error) === 'ENOSPC' ? "the system's limit on watches is reached" : causeOf(error);
      this.options.onError(`changes on the disk may be missed: ${cause}`);
    }
  }
}
