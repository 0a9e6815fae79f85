import { lstatSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { LOCK_FILE } from '../project/options.ts';
import { isNegated } from '../text/paths.ts';
import { statOf } from '../workspace/disk.ts';
import { readConfigFile, readPackageFile } from './config-file.ts';
import { namedTests, type Settings } from './settings.ts';

// A run has a folder: the working one, or an editor's. Paths here are relative to that, unless they are absolute.

export const CONFIG_FILE = 'smartlinks.config.json';
const PACKAGE_FILE = 'package.json';

const REPOSITORY_MARKS = ['.git', '.hg', '.jj', '.svn'];

/** The settings from one place, and the folder that its patterns start at. */
interface Layer {
  settings: Settings;
  folder: string;
}

/** `.`, `..` and so on, as far as the repository's root. Outside a repository, `.` alone. */
function foldersToSearch(runFolder: string): string[] {
  const folders: string[] = [];
  for (let folder = '.'; ; folder = join(folder, '..')) {
    folders.push(folder);
    const path = resolve(runFolder, folder);
    if (REPOSITORY_MARKS.some((mark) => statOf(join(path, mark)))) return folders;
    if (path === dirname(path)) return ['.'];
  }
}

/** Outside a repository, the run's own folder. */
export function repositoryRoot(runFolder = '.'): string {
  return foldersToSearch(runFolder).at(-1) ?? '.';
}

/** A dangling link counts, so that it is reported and not passed over. */
function hasConfigFile(folder: string, runFolder: string): boolean {
  return lstatSync(resolve(runFolder, folder, CONFIG_FILE), { throwIfNoEntry: false }) !== undefined;
}

/** The file that configures smartlinks in this very folder, if one does. */
export function configIn(folder: string, runFolder = '.'): string | undefined {
  if (hasConfigFile(folder, runFolder)) return join(folder, CONFIG_FILE);
  const packageFile = join(folder, PACKAGE_FILE);
  return readPackageFile(packageFile, runFolder) && packageFile;
}

/** The nearest folder that has a config. */
export function configuredFolder(runFolder = '.'): string | undefined {
  return foldersToSearch(runFolder).find((folder) => configIn(folder, runFolder) !== undefined);
}

/** A project with no config is known by its lock, so that a run in a folder below does not pass for want of it. */
function projectFolder(runFolder: string): string | undefined {
  const hasLock = (folder: string): boolean => statOf(resolve(runFolder, folder, LOCK_FILE)) !== undefined;
  return configuredFolder(runFolder) ?? foldersToSearch(runFolder).find(hasLock);
}

/** The absolute paths at which a file that appears, changes or goes may change the settings. */
export function configPlaces({ config }: Settings, runFolder = '.'): string[] {
  const inFolder = (folder: string): string[] => [join(folder, CONFIG_FILE), join(folder, PACKAGE_FILE)];
  const files = config === undefined ? foldersToSearch(runFolder).flatMap(inFolder) : [config, PACKAGE_FILE];
  return files.map((file) => resolve(runFolder, file));
}

function configLayers(root: string, namedFile: string | undefined, runFolder: string): Layer[] {
  const layers: Layer[] = [{ settings: readPackageFile(join(root, PACKAGE_FILE), runFolder) ?? {}, folder: root }];
  const file = namedFile ?? (hasConfigFile(root, runFolder) ? join(root, CONFIG_FILE) : undefined);
  if (file !== undefined) layers.push({ settings: readConfigFile(file, runFolder), folder: dirname(file) });
  return layers;
}

/** A layer that names tests, by `tests` or `dir`, replaces those before it. One that only takes some away does not. */
function testsIn(layers: Layer[]): string[] {
  let tests: string[] = [];
  for (const { settings } of layers) {
    const named = namedTests(settings);
    tests = named.every(isNegated) ? [...tests, ...named] : named;
  }
  return tests;
}

/**
 * The settings for a run. Flags win over the config file, and that over package.json. A flag that is present but
 * undefined hides the config's value.
 */
export function loadSettings(flags: Settings, runFolder = '.'): Settings {
  const root = (flags.config === undefined ? projectFolder(runFolder) : undefined) ?? '.';
  const layers = [...configLayers(root, flags.config, runFolder), { settings: flags, folder: '.' }];
  const merged = Object.assign({}, ...layers.map(({ settings }) => settings)) as Settings;
  return {
    ...(flags.config !== undefined && { lock: join(dirname(flags.config), LOCK_FILE) }),
    ...merged,
    root,
    hasAllTests: [flags.tests, flags.dir, flags.ext, flags.exclude].every((flag) => flag === undefined),
    mayLackResults: flags.testRes === undefined,
    excludeFrom: layers.findLast(({ settings }) => settings.exclude)?.folder,
    tests: testsIn(layers),
    ext: merged.ext?.flatMap((list) => list.split(',')).map((ext) => ext.trim()),
  };
}
