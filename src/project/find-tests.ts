import { groupBy } from '../collections.ts';
import { isCodeFile } from '../language/languages.ts';
import { InputError, isError, unreadable, warning, type Problem } from '../problems/problem.ts';
import { extensionOf, tidyPath } from '../text/paths.ts';
import { compareText } from '../text/strings.ts';
import type { FileFilter, FoundFile, Listing } from '../workspace/listing.ts';
import { isGenerated, type Workspace } from '../workspace/workspace.ts';

export type Skips = Pick<FileFilter, 'excludes' | 'outDir'>;

const DEFAULT_EXTENSIONS = ['t', 'rakutest'];

/** Commonest first. */
export function extensionsIn(files: FoundFile[]): string[] {
  return [...groupBy(files, ({ file }) => extensionOf(file))]
    .sort((a, b) => b[1].length - a[1].length)
    .map(([extension]) => extension);
}

export function codeExtensionsIn(files: FoundFile[]): string[] {
  return extensionsIn(files.filter(({ file }) => isCodeFile(file)));
}

function adviceOn(workspace: Workspace, folder: string, filter: FileFilter): string {
  const [extension] = codeExtensionsIn(workspace.list(folder, { ...filter, wants: () => true }).files);
  return extension ? `it has .${extension} files: give --ext ${extension}, or run --init` : 'see --ext and --exclude';
}

/** The files that a name stands for. Throws where there are none, unless that is no mistake. */
async function expand(workspace: Workspace, name: string, filter: FileFilter): Promise<Listing> {
  const path = tidyPath(name);
  const kind = workspace.kindOf(path);
  if (kind === 'other') return { files: [], problems: [unreadable(path, new InputError('it is not a regular file'))] };
  // A named file that --exclude removes is no mistake: the shell may have expanded a glob.
  if (kind === 'file')
    return { files: filter.excludes?.(path, path) ? [] : [{ file: path, relative: path }], problems: [] };

  const search = kind
    ? { root: path, wants: filter.wants }
    : (await import('../workspace/globs.ts')).globWalk(path, filter.wants);
  const listing =
    search && workspace.kindOf(search.root) && workspace.list(search.root, { ...filter, wants: search.wants });
  if (listing?.files.length) return listing;
  const hint = kind ? adviceOn(workspace, path, filter) : search ? 'the glob finds nothing' : 'no such file or folder';
  throw new InputError(`${name} matches no test file (${hint})`);
}

/** The test files that paths, folders and globs stand for, sorted, and each once. */
export async function findTests(
  workspace: Workspace,
  names: string[],
  extensions: string[] | undefined,
  skips: Skips,
): Promise<{ files: string[]; problems: Problem[] }> {
  const endings = (extensions?.length ? extensions : DEFAULT_EXTENSIONS).map(
    (ext) => `.${ext.replace(/^\*?\./, '').toLowerCase()}`,
  );
  const wants = (path: string): boolean => endings.some((ending) => path.toLowerCase().endsWith(ending));
  const enters = (folder: string): boolean => !isGenerated(workspace, folder);
  const listings: Listing[] = [];
  for (const name of names) listings.push(await expand(workspace, name, { ...skips, wants, enters }));

  const found = listings.flatMap(({ files }) => files);
  const problems = [
    ...listings.flatMap((listing) => listing.problems),
    ...found.filter(({ fault }) => fault).map(({ file, fault }) => warning('skipped-file', `skipped: ${fault}`, file)),
  ];
  let files = found.filter(({ fault }) => !fault).map(({ file }) => file);
  // Two names can overlap, and one of them may be absolute.
  if (names.length > 1)
    files = [...groupBy(files, (file) => workspace.absolute(file)).values()].map(([first]) => first);
  if (names.length > 0 && files.length === 0 && !problems.some(isError))
    throw new InputError(`no test file is left to read in ${names.join(', ')}`);
  return { files: files.sort(compareText), problems };
}
