import { basename, dirname, join, resolve } from 'node:path';
import { watch, type FSWatcher } from 'chokidar';
import type { Settings } from '../cli/flags.ts';
import { causeOf } from '../problems/problem.ts';
import { DEFAULT_OUT_DIR, DUVET_CONFIG } from '../project/options.ts';
import { pathBelow } from '../text/paths.ts';
import { disk, statOf } from '../workspace/disk.ts';
import { globBase } from '../workspace/globs.ts';
import { isGenerated, isNeverListed } from '../workspace/workspace.ts';
import type { FileEvent, Session } from './session.ts';

/** What is read when nothing is named, or beside what is. */
const USUAL_PATHS = ['t', 'tests', 'test', 'specs', 'docs', 'lib', '.duvet', 'mkdocs.yml', 'mkdocs.yaml'];

/** The files and folders that a project's settings lead to, as absolute paths. */
function pathsOf({ tests = [], specs = [], testRes = [], baseline, duvet }: Settings): string[] {
  const usual = USUAL_PATHS.filter((path) =>
    /^t/.test(path) ? tests.length === 0 : specs.length === 0 || path.includes('.'),
  );
  // The sources of duvet's config can be anywhere.
  const all = duvet !== false && statOf(DUVET_CONFIG) ? ['.'] : [];
  const named = [...tests, ...specs, ...testRes, ...(baseline ? [baseline] : [])].map((path) =>
    statOf(path) ? path : globBase(path),
  );
  return [...usual, ...all, ...named].map((path) => resolve(path));
}

/** Tells a session what changes on the disk. */
export class Watcher {
  private readonly session: Session;
  private readonly onEvent: (event: FileEvent) => void;
  private readonly onError: (message: string) => void;
  private watcher?: FSWatcher;
  private paths = new Set<string>();
  private outDir = '';

  constructor(session: Session, onEvent: (event: FileEvent) => void, onError: (message: string) => void) {
    this.session = session;
    this.onEvent = onEvent;
    this.onError = onError;
  }

  /** Watches what the settings name, and some `further` files. Without settings, what was watched stays so. */
  follow(settings: Settings | undefined, further: string[] = []): void {
    const wanted = [
      ...this.session.configFiles,
      ...(settings || !this.watcher ? pathsOf(settings ?? {}) : []),
      ...further.map((file) => resolve(file)),
    ];
    const isCovered = (path: string): boolean =>
      this.paths.has(path) || (dirname(path) !== path && isCovered(dirname(path)));
    if (settings) this.outDir = resolve(settings.outDir ?? DEFAULT_OUT_DIR);
    if (wanted.every(isCovered)) return;
    const paths = (this.paths = new Set([...this.paths, ...wanted]));

    // Each path is reached from a folder above it, so that it may go and come back.
    const above = new Set<string>();
    const tops = new Set<string>();
    for (const path of paths) {
      let top = path;
      if (pathBelow('.', path) !== undefined) while (top !== resolve('.')) above.add((top = dirname(top)));
      else
        do above.add((top = dirname(top)));
        while (!statOf(top));
      tops.add(top);
    }
    const isOwn = (path: string): boolean => path === this.outDir || /^\.smartlinks-/.test(basename(path));
    const ignored = (written: string, stats?: { isDirectory(): boolean }): boolean => {
      const path = resolve(written);
      if (above.has(path) || paths.has(path)) return false;
      return (
        !isCovered(path) ||
        isOwn(path) ||
        isNeverListed(basename(path)) ||
        Boolean(stats?.isDirectory() && isGenerated(disk, path))
      );
    };
    const earlier = this.watcher;
    this.watcher = watch([...tops], { ignored, ignoreInitial: true, ignorePermissionErrors: true })
      .on('all', (_, path) => this.onEvent({ path: resolve(path) }))
      // chokidar drops a change that follows another at once, so the raw ones count too.
      .on('raw', (_, name, details) => {
        const { watchedPath } = details as { watchedPath?: string };
        if (watchedPath && statOf(watchedPath)?.isFile()) this.onEvent({ path: resolve(watchedPath) });
        else if (watchedPath && name && !ignored(join(watchedPath, name)))
          this.onEvent({ path: resolve(watchedPath, name) });
      })
      .on('error', (error) => this.onError(`changes on the disk may be missed: ${causeOf(error)}`))
      .on('ready', () => {
        void earlier?.close();
        // Something may have changed before the watch began.
        this.onEvent({ path: resolve('.') });
      });
  }

  async close(): Promise<void> {
    await this.watcher?.close();
  }
}
