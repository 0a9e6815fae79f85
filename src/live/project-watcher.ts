import { basename } from 'node:path';
import type { Settings } from '../options/settings.ts';
import { hasDuvetConfig } from '../project/find-files.ts';
import { inProject, lockFileOf, outDirOf } from '../project/options.ts';
import type { Snapshot } from '../project/project.ts';
import { disk, statOf } from '../workspace/disk.ts';
import { globBase, isNegation } from '../workspace/globs.ts';
import { isGenerated, isNeverListed, type Workspace } from '../workspace/workspace.ts';
import type { Session } from './session.ts';
import { Watcher, type WatchOptions } from './watcher.ts';

const USUAL_TESTS = ['t', 'tests', 'test'];
const USUAL_SPECS = ['specs', 'docs', 'lib'];
const ALWAYS_READ = ['.duvet', 'mkdocs.yml', 'mkdocs.yaml'];
const TEMPORARY_PREFIX = '.smartlinks-';

/** The files and folders that settings lead to. */
function pathsOf(settings: Settings, workspace: Workspace): string[] {
  const { tests = [], specs = [], testRes = [], baseline, duvet } = settings;
  const adds = (name: string): boolean => !isNegation(workspace, name);
  const usual = [...ALWAYS_READ];
  if (!tests.some(adds)) usual.push(...USUAL_TESTS);
  if (!specs.some(adds)) usual.push(...USUAL_SPECS);
  // The sources of duvet's config can be anywhere.
  if (duvet !== false && hasDuvetConfig(workspace, settings)) usual.push('.');

  const named = [tests, specs, testRes, baseline ?? [], lockFileOf(settings)].flat().filter(adds);
  return [...usual.map((path) => inProject(settings, path)), ...named.map((path) => globBase(path, workspace))];
}

/** The files that a snapshot's documents were made from. */
export function sourcesOf({ library, used }: Snapshot): string[] {
  return [...library.entries.map(({ file }) => file), ...used];
}

/** Watches all that a session reads. What was watched once stays so, since it may only be gone for a moment. */
export class ProjectWatcher {
  private readonly session: Session;
  private readonly watcher: Watcher;
  private readonly onChange: WatchOptions['onChange'];
  private outDir?: string;
  private readingBegan = 0;

  constructor(session: Session, options: Omit<WatchOptions, 'skips'>) {
    this.session = session;
    this.onChange = options.onChange;
    this.watcher = new Watcher({ ...options, skips: (path) => this.skips(path) });
  }

  /** Follows the config and what it names, so that no change during the reading is missed. */
  beforeReading(): void {
    const { workspace } = this.session;
    this.readingBegan = Date.now();
    for (const path of this.session.configFiles()) this.watcher.follow(path);
    const settings = this.session.settingsIfReadable();
    if (!settings) return;
    this.outDir = workspace.absolute(outDirOf(settings));
    for (const path of pathsOf(settings, workspace)) this.watcher.follow(workspace.absolute(path));
  }

  /** Follows the files that only the reading has found, such as includes. */
  afterReading(files: string[]): void {
    for (const file of files) {
      const path = this.session.workspace.absolute(file);
      const isNew = this.watcher.follow(path);
      if (isNew && (statOf(path)?.ctimeMs ?? 0) >= this.readingBegan) this.onChange(path);
    }
  }

  close(): void {
    this.watcher.close();
  }

  private skips(path: string): boolean {
    const name = basename(path);
    return path === this.outDir || name.startsWith(TEMPORARY_PREFIX) || isNeverListed(name) || isGenerated(disk, path);
  }
}
