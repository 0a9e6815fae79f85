import { groupBy } from '../collections.ts';
import { isCodeFile } from '../language/languages.ts';
import { InputError, isError, unreadable, warning, type Problem } from '../problems/problem.ts';
import { extensionOf, tidyPath } from '../text/paths.ts';
import { compareText } from '../text/strings.ts';
import { expand } from '../workspace/expand.ts';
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
  return extension
    ? `it has .${extension} files: give --ext ${extension}, or run "smartlinks init"`
    : 'see --ext and --exclude';
}

/** The files that a name stands for. Throws where there are none, unless that is no mistake. */
function testsNamed(workspace: Workspace, name: string, filter: FileFilter): Listing {
  const path = tidyPath(name);
  const { kind, files, problems } = expand(workspace, path, filter);
  if (files.length > 0 && workspace.kindOf(path) === 'other')
    return { files: [], problems: [unreadable(path, new InputError('it is not a regular file'))] };
  // A named file that --exclude removes is no mistake: the shell may have expanded a glob.
  if (kind === 'file' || files.length > 0 || problems.some(isError)) return { files, problems };
  const hints = { glob: 'the glob finds nothing', missing: 'no such file or folder' };
  const hint = kind === 'folder' ? adviceOn(workspace, path, filter) : hints[kind];
  throw new InputError(`${name} matches no test file (${hint})`);
}

/** Which files of a folder are tests. */
export function testFilter(workspace: Workspace, extensions: string[] | undefined, skips: Skips): FileFilter {
  const endings = (extensions?.length ? extensions : DEFAULT_EXTENSIONS).map(
    (ext) => `.${ext.replace(/^\*?\./, '').toLowerCase()}`,
  );
  return {
    ...skips,
    wants: (path) => endings.some((ending) => path.toLowerCase().endsWith(ending)),
    enters: (folder) => !isGenerated(workspace, folder),
  };
}

/** The files that can be opened. A pipe or a dangling link is only worth a warning. */
export function openableIn(listings: Listing[]): { files: string[]; problems: Problem[] } {
  const found = listings.flatMap(({ files }) => files);
  const skipped = found.flatMap(({ file, fault }) => (fault ? warning('skipped-file', `skipped: ${fault}`, file) : []));
  return {
    files: found.filter(({ fault }) => !fault).map(({ file }) => file),
    problems: [...listings.flatMap(({ problems }) => problems), ...skipped],
  };
}

/** Two names can overlap, and one of them may be absolute. */
export function eachOnce(workspace: Workspace, files: string[]): string[] {
  return [...groupBy(files, (file) => workspace.absolute(file)).values()].map(([first]) => first);
}

/** The test files that paths, folders and globs stand for, sorted, and each once. */
export function findTests(
  workspace: Workspace,
  names: string[],
  filter: FileFilter,
): { files: string[]; problems: Problem[] } {
  const { files: found, problems } = openableIn(names.map((name) => testsNamed(workspace, name, filter)));
  const files = names.length > 1 ? eachOnce(workspace, found) : found;
  if (names.length > 0 && files.length === 0 && !problems.some(isError))
    throw new InputError(`no test file is left to read in ${names.join(', ')}`);
  return { files: files.sort(compareText), problems };
}
