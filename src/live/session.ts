import { resolve } from 'node:path';
import { openProject } from '../jobs/open.ts';
import { CONFIG_FILE, loadSettings } from '../options/config.ts';
import type { Settings } from '../options/settings.ts';
import { ifReadable } from '../problems/problem.ts';
import { DUVET_CONFIG } from '../project/options.ts';
import type { Project } from '../project/project.ts';
import { disk, statOf } from '../workspace/disk.ts';
import { MemoryWorkspace } from '../workspace/memory.ts';

/** A change on the disk; or with `text` an editor's buffer, which is null once it is closed. */
export interface FileEvent {
  path: string;
  text?: string | null;
}

/** A project that lasts while its files and its config change. */
export class Session {
  readonly workspace = new MemoryWorkspace(disk);
  private readonly flags: Settings;
  private readonly buffered = new Set<string>();
  private opened?: { settings: Settings; project: Project };
  private configsRead = '';

  constructor(flags: Settings) {
    this.flags = flags;
  }

  get configFiles(): string[] {
    return [this.flags.config ?? CONFIG_FILE, 'package.json', DUVET_CONFIG].map((file) => resolve(file));
  }

  private configVersions(): string {
    return this.configFiles.map((file) => disk.versionOf(file)).join();
  }

  /** Throws while the config is broken, or names no tests. */
  open(): { settings: Settings; project: Project } {
    if (this.opened) return this.opened;
    this.configsRead = this.configVersions();
    const settings = loadSettings(this.flags);
    return (this.opened = { settings, project: openProject(settings, this.workspace) });
  }

  settingsIfReadable(): Settings | undefined {
    try {
      return loadSettings(this.flags);
    } catch (error) {
      return ifReadable(error);
    }
  }

  /** Whether anything says that this folder is meant for smartlinks. */
  isSetUp(): boolean {
    const settings = this.settingsIfReadable();
    return (
      !settings ||
      Boolean(settings.specs ?? settings.tests?.length) ||
      [CONFIG_FILE, DUVET_CONFIG, 'specs', 't'].some(statOf)
    );
  }

  /** After a failure, the defaults may be other folders than they were. */
  reset(): void {
    this.opened = undefined;
  }

  apply({ path, text }: FileEvent): void {
    const isOnlyText = typeof text === 'string' && (this.buffered.has(path) || disk.kindOf(path) === 'file');
    if (typeof text === 'string') {
      this.workspace.set(path, text);
      this.buffered.add(path);
    } else if (text === null) {
      this.workspace.delete(path);
      this.buffered.delete(path);
    }
    // A change of a folder, or one before the watch began, can be the config's too.
    const mayBeConfig = text === undefined && this.configFiles.some((file) => file.startsWith(path));
    if (mayBeConfig && (this.configFiles.includes(path) || this.configVersions() !== this.configsRead)) this.reset();
    else if (isOnlyText) this.opened?.project.updateText(path);
    else this.opened?.project.update(path);
  }
}
