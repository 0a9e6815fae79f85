import { statSync, type Stats } from 'node:fs';
import { groupBy } from './collections.ts';
import { InputError, isError, unreadable, warning, type Problem } from './problem.ts';
import { extensionOf, tidyPath, walk, type FoundFile, type WalkOptions } from './walk.ts';

export type Skips = Pick<WalkOptions, 'excludes' | 'outDir'>;

const DEFAULT_POD_DIRS = ['specs', 'docs/Perl6/Spec', 'lib', 'docs'];
const DEFAULT_EXTENSIONS = ['t', 'rakutest'];

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export async function skipsFor(exclude: string[], outDir: string): Promise<Skips> {
  return { outDir, excludes: exclude.length > 0 ? (await import('./globs.ts')).excluder(exclude) : undefined };
}

export function findPodDir(given?: string): string {
  const found = (given === undefined ? DEFAULT_POD_DIRS : [given]).find((folder) => statOf(folder)?.isDirectory());
  if (found !== undefined) return tidyPath(found);
  throw new InputError(
    given === undefined
      ? `no folder of specs: none of ${DEFAULT_POD_DIRS.join(', ')} exists here; name one with --pod-dir`
      : `--pod-dir ${given} is not a folder`,
  );
}

async function expand(
  name: string,
  options: WalkOptions,
  problems: Problem[],
): Promise<{ found: FoundFile[]; hint: string }> {
  const path = tidyPath(name);
  const stats = statOf(path);
  if (stats?.isDirectory()) return { found: walk(path, options, problems), hint: 'see --ext and --exclude' };
  if (stats && !stats.isFile()) problems.push(unreadable(path, new InputError('it is not a regular file')));
  if (stats)
    return {
      found: !stats.isFile() || options.excludes?.(path, path) ? [] : [{ file: path, relative: path }],
      hint: '',
    };
  const glob = (await import('./globs.ts')).globWalk(path, options.wants);
  if (!glob) return { found: [], hint: 'no such file or folder' };
  const found = statOf(glob.root) ? walk(glob.root, { ...options, wants: glob.wants }, problems) : [];
  return { found, hint: 'the glob finds nothing' };
}

/** A file may be named both by its absolute path and from the working folder. */
function withoutRepeats(files: string[]): string[] {
  const here = `${tidyPath(process.cwd())}/`;
  const groups = groupBy(files, (file) => (file.startsWith(here) ? file.slice(here.length) : file));
  return Array.from(groups.values(), (group) => group[0]);
}

/** The test files that paths, folders and globs stand for, each once, sorted. */
export async function findTests(
  names: string[],
  extensions: string[] | undefined,
  skips: Skips,
  problems: Problem[],
): Promise<string[]> {
  const endings = (extensions ?? DEFAULT_EXTENSIONS).map((ext) => `.${ext.replace(/^\*?\./, '')}`);
  const ending = new RegExp(`(?:${endings.map((text) => text.replace(/\W/g, '\\$&')).join('|')})$`, 'i');
  const wants = (path: string): boolean => ending.test(path);
  const files: string[] = [];
  for (const name of names) {
    const { found, hint } = await expand(name, { ...skips, wants }, problems);
    // A named file that --exclude removes is no mistake: the shell may have expanded a glob.
    if (found.length === 0 && hint) throw new InputError(`${name} matches no test file (${hint})`);
    found.forEach(({ file, fault }) => {
      if (fault) problems.push(warning('skipped-file', `skipped: ${fault}`, file));
      else files.push(file);
    });
  }
  if (files.length === 0 && !problems.some(isError))
    throw new InputError(`no test file is left to read in ${names.join(', ')}`);
  return (names.length > 1 ? withoutRepeats(files) : files).sort();
}

export function findByExtension(
  folder: string,
  extensions: ReadonlySet<string>,
  skips: Skips,
  problems: Problem[],
): FoundFile[] {
  // Editors leave locks and backups such as `.#S04.pod` beside the real file.
  const wants = (path: string): boolean => extensions.has(extensionOf(path)) && !/(^|\/)\.[^/]*$/.test(path);
  return walk(folder, { ...skips, wants }, problems);
}
