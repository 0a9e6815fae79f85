import { statSync, type Stats } from 'node:fs';
import { InputError, isError, unreadable, warning, type Problem } from './problem.ts';
import { extensionOf, listFiles, tidyPath, walk, type FoundFile, type WalkOptions } from './walk.ts';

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

/** Visits the files that a name stands for, and gives a hint for where there are none; none if that is no mistake. */
async function expand(
  name: string,
  options: WalkOptions,
  problems: Problem[],
  onFile: (found: FoundFile) => void,
): Promise<string | undefined> {
  const path = tidyPath(name);
  const stats = statOf(path);
  if (stats?.isDirectory()) {
    walk(path, options, problems, onFile);
    return 'see --ext and --exclude';
  }
  if (stats) {
    if (!stats.isFile()) problems.push(unreadable(path, new InputError('it is not a regular file')));
    // A named file that --exclude removes is no mistake: the shell may have expanded a glob.
    else if (!options.excludes?.(path, path)) onFile({ file: path, relative: path });
    return undefined;
  }
  const glob = (await import('./globs.ts')).globWalk(path, options.wants);
  if (!glob) return 'no such file or folder';
  if (statOf(glob.root)) walk(glob.root, { ...options, wants: glob.wants }, problems, onFile);
  return 'the glob finds nothing';
}

/** Visits the test files that paths, folders and globs stand for, each once. */
export async function findTests(
  names: string[],
  extensions: string[] | undefined,
  skips: Skips,
  problems: Problem[],
  onFile: (file: string) => void,
): Promise<void> {
  const endings = (extensions?.length ? extensions : DEFAULT_EXTENSIONS).map(
    (ext) => `.${ext.replace(/^\*?\./, '').toLowerCase()}`,
  );
  const wants = (path: string): boolean =>
    endings.some((ending) => path.endsWith(ending) || path.toLowerCase().endsWith(ending));
  // One walk finds no file twice, but two names can overlap, and one of them may be absolute.
  const seen = new Set<string>();
  const here = `${tidyPath(process.cwd())}/`;
  const isNew = (file: string): boolean =>
    names.length === 1 || seen.size < seen.add(file.startsWith(here) ? file.slice(here.length) : file).size;
  let hasFiles = false;
  for (const name of names) {
    let isEmpty = true;
    const hint = await expand(name, { ...skips, wants }, problems, ({ file, fault }) => {
      isEmpty = false;
      hasFiles ||= !fault;
      if (fault) problems.push(warning('skipped-file', `skipped: ${fault}`, file));
      else if (isNew(file)) onFile(file);
    });
    if (isEmpty && hint) throw new InputError(`${name} matches no test file (${hint})`);
  }
  if (!hasFiles && !problems.some(isError)) throw new InputError(`no test file is left to read in ${names.join(', ')}`);
}

export function findByExtension(
  folder: string,
  extensions: ReadonlySet<string>,
  skips: Skips,
  problems: Problem[],
): FoundFile[] {
  // Editors leave locks and backups such as `.#S04.pod` beside the real file.
  const wants = (path: string): boolean => extensions.has(extensionOf(path)) && !/(^|\/)\.[^/]*$/.test(path);
  return listFiles(folder, { ...skips, wants }, problems);
}
