import { dirname, join } from 'node:path';
import { openProject, testsOf } from '../jobs/open.ts';
import { CONFIG_FILE, configPlaces, loadSettings } from '../options/config.ts';
import type { Settings } from '../options/settings.ts';
import { ifReadable } from '../problems/problem.ts';
import { DUVET_CONFIG } from '../project/options.ts';
import type { Project } from '../project/project.ts';
import { disk, diskAt } from '../workspace/disk.ts';
import { MemoryWorkspace } from '../workspace/memory.ts';

/** Any of these shows that a folder is meant for smartlinks. */
const SIGNS_OF_USE = [CONFIG_FILE, DUVET_CONFIG, 'specs', 't'];

/** A change on the disk; or with `text` an editor's buffer, which is null once it is closed. The path is absolute. */
export interface FileEvent {
  path: string;
  text?: string | null;
}

interface Opened {
  settings: Settings;
  project: Project;
}

/** A project that lasts while its files and its config change. */
export class Session {
  /** The absolute folder that it runs in. */
  readonly folder: string;
  readonly workspace: MemoryWorkspace;
  private readonly flags: Settings;
  private readonly buffered = new Set<string>();
  private opened?: Opened;
  /** The files that `opened` was configured by, or would have been, and their versions then. */
  private configVersions = new Map<string, string | undefined>();
  private usualTests = '';

  constructor(flags: Settings, folder: string) {
    this.flags = flags;
    this.folder = folder;
    this.workspace = new MemoryWorkspace(diskAt(folder));
  }

  /** Absolute. They need not exist. */
  configFiles(): string[] {
    const places = configPlaces(this.flags, this.folder);
    const ofDuvet = places.map((file) => join(dirname(file), DUVET_CONFIG));
    return [...new Set([...places, ...ofDuvet])];
  }

  /** Throws while the config is broken, or names no tests. */
  open(): Opened {
    if (this.opened && this.isUpToDate(this.opened)) return this.opened;
    this.reset();
    this.configVersions = new Map(this.configFiles().map((file) => [file, disk.versionOf(file)]));
    const settings = loadSettings(this.flags, this.folder);
    this.usualTests = testsOf(settings, this.workspace).join();
    this.opened = { settings, project: openProject(settings, this.workspace) };
    return this.opened;
  }

  settingsIfReadable(): Settings | undefined {
    try {
      return loadSettings(this.flags, this.folder);
    } catch (error) {
      return ifReadable(error);
    }
  }

  /** Whether anything says that this folder is meant for smartlinks. */
  isSetUp(): boolean {
    const settings = this.settingsIfReadable();
    if (!settings || settings.specs || settings.tests?.length) return true;
    return SIGNS_OF_USE.some((path) => this.workspace.kindOf(path));
  }

  /** Forgets all that was read. */
  reset(): void {
    this.opened = undefined;
  }

  apply({ path, text }: FileEvent): void {
    if (typeof text === 'string') return this.setBuffer(path, text);
    if (text === null) {
      this.workspace.delete(path);
      this.buffered.delete(path);
    } else if (this.configVersions.has(path)) this.reset();
    this.opened?.project.update(path);
  }

  private setBuffer(path: string, text: string): void {
    const wasThere = this.buffered.has(path) || disk.kindOf(path) === 'file';
    this.workspace.set(path, text);
    this.buffered.add(path);
    if (wasThere) this.opened?.project.updateText(path);
    else this.opened?.project.update(path);
  }

  /** A config can change with its whole folder, and a usual folder of tests can give way to another. */
  private isUpToDate({ settings }: Opened): boolean {
    const hasSameConfig = [...this.configVersions].every(([file, version]) => disk.versionOf(file) === version);
    return hasSameConfig && testsOf(settings, this.workspace).join() === this.usualTests;
  }
}
