import { basename, posix } from 'node:path';
import { groupBy } from '../collections.ts';
import { InputError, isError, type Problem } from '../problems/problem.ts';
import { catalog, entriesNamed, NameIndex } from '../spec/catalog.ts';
import type { DocumentEntry } from '../spec/document.ts';
import { isSpecFile } from '../spec/formats.ts';
import { pathBelow, prefixOf, tidyPath } from '../text/paths.ts';
import { globFilter, splitGlob } from '../workspace/globs.ts';
import type { FoundFile, Listing } from '../workspace/listing.ts';
import { isGenerated, isNeverListed, mayExist, type Workspace } from '../workspace/workspace.ts';
import type { Skips } from './find-tests.ts';
import { inProject, type InputOptions } from './options.ts';

const DEFAULT_FOLDERS = ['specs', 'docs/Perl6/Spec', 'lib', 'docs'];

/** A folder of specs, `only` one file in it, or the files in it that match `wildcards`. */
export interface SpecRoot {
  folder: string;
  only?: string;
  wildcards?: string;
}

/** The spec files of a project, before any is read. */
export interface Library {
  roots: SpecRoot[];
  listings: Listing[];
  entries: DocumentEntry[];
  /** False when a folder could not be listed, so that documents may be missing. */
  isWhole: boolean;
  problems: Problem[];
}

function defaultFolder(workspace: Workspace, options: InputOptions): string {
  const folder = DEFAULT_FOLDERS.map((name) => inProject(options, name)).find(
    (path) => mayExist(workspace, path) && workspace.kindOf(path) !== 'file',
  );
  if (folder !== undefined) return folder;
  throw new InputError(
    `no folder of specs: none of ${DEFAULT_FOLDERS.join(', ')} exists here; run "smartlinks init", or name one with --specs`,
  );
}

function rootAt(workspace: Workspace, path: string): SpecRoot {
  const kind = workspace.kindOf(path);
  if (kind === 'folder') return { folder: path };
  if (isSpecFile(path) && kind) return { folder: posix.dirname(path), only: posix.basename(path) };
  const glob = splitGlob(workspace, path);
  const fault = workspace.faultOf(glob.folder);
  if (fault) throw new InputError(`${glob.folder}: cannot be read: ${fault}`);
  if (glob.wildcards === '')
    throw new InputError(`--specs/--pod-dir ${path} is not a folder, nor a file in Pod, Markdown or plain text`);
  const isEmpty = workspace.kindOf(glob.folder) !== 'folder' || isEmptyListing(listRoot(workspace, glob, {}));
  if (isEmpty) throw new InputError(`--specs ${path} matches no spec (the glob finds nothing)`);
  return glob;
}

function isEmptyListing({ files, problems }: Listing): boolean {
  return files.length === 0 && problems.length === 0;
}

export function findSpecRoots(workspace: Workspace, options: InputOptions): SpecRoot[] {
  const given = [options.specs ?? [], options.podDir ?? []].flat();
  const paths = given.length > 0 ? given : [defaultFolder(workspace, options)];
  return [...new Set(paths.map(tidyPath))].map((path) => rootAt(workspace, path));
}

export function listRoot(workspace: Workspace, { folder, only, wildcards }: SpecRoot, skips: Skips): Listing {
  if (only !== undefined) {
    const file = prefixOf(folder) + only;
    return { files: skips.excludes?.(file, only) ? [] : [{ file, relative: only, isNamed: true }], problems: [] };
  }
  // Editors leave locks and backups such as `.#S04.pod` beside the real file.
  const wants = (path: string): boolean => isSpecFile(path) && !/(^|\/)\.[^/]*$/.test(path);
  const enters = (path: string): boolean => !basename(path).startsWith('.') && !isGenerated(workspace, path);
  const filter = { ...skips, wants, enters };
  if (wildcards === undefined) return workspace.list(folder, filter);
  const matching = globFilter({ folder, wildcards }, filter);
  return workspace.list(folder, { ...matching, wants: (path) => isSpecFile(path) && matching.wants(path) });
}

function libraryOf(workspace: Workspace, roots: SpecRoot[], listings: Listing[]): Library {
  const found = listings.flatMap(({ files }) => files);
  const files =
    listings.length === 1
      ? found
      : [...groupBy(found, ({ file }) => workspace.absolute(file)).values()].map(([first]) => first);
  const { entries, problems: clashes } = catalog(files);
  const problems = listings.flatMap((listing) => listing.problems);
  return { roots, listings, entries, isWhole: problems.length === 0, problems: [...problems, ...clashes] };
}

export function noSpecsIn({ roots, problems }: Library): InputError {
  const denied = problems.find(isError);
  if (denied) return new InputError(`${denied.file}: ${denied.message}`);
  const folders = roots.map(({ folder }) => folder).join(', ');
  return new InputError(
    `no Pod or Markdown file below ${folders}, and no RFC; run "smartlinks init", or name the specs with --specs`,
  );
}

/** With `defaults` there need be no specs, since each link then says where its document belongs. */
export function findSpecs(
  workspace: Workspace,
  options: Pick<InputOptions, 'root' | 'specs'>,
  skips: Skips,
  defaults?: string[],
): Library {
  const specs = options.specs?.length ? options.specs : defaults;
  const roots = specs?.length === 0 ? [] : findSpecRoots(workspace, { root: options.root, specs });
  const library = libraryOf(
    workspace,
    roots,
    roots.map((root) => listRoot(workspace, root, skips)),
  );
  if (library.entries.length === 0 && !defaults) throw noSpecsIn(library);
  return library;
}

/** A library with the documents that links name in folders which a search skips, or by their path in the project. */
export function withSkipped(
  workspace: Workspace,
  library: Library,
  names: string[],
  { excludes }: Skips,
  root = '.',
): Library {
  const known = new NameIndex(library.entries);
  const unknown = names.filter((name) => /::|\//.test(name) && known.find(name).entries.length === 0);
  const atPaths = unknown
    .map((name) => ({ file: inProject({ root }, name), relative: tidyPath(name) }))
    .filter(
      ({ file }) =>
        isSpecFile(file) &&
        workspace.kindOf(file) === 'file' &&
        pathBelow(workspace.real(root), workspace.real(file)) &&
        !excludes?.(file, file),
    );
  const files: FoundFile[] = library.roots.flatMap(({ folder, only, wildcards }) =>
    ((only ?? wildcards) === undefined ? unknown.filter((name) => !name.includes('/')) : []).flatMap((name) => {
      const below = name.split('::').slice(0, -1);
      const path = prefixOf(folder) + below.join('/');
      if (below.some((part) => /^\.\.?$|\//.test(part) || isNeverListed(part)) || workspace.kindOf(path) !== 'folder')
        return [];
      const found = workspace.list(path, { wants: isSpecFile, enters: () => false }).files;
      const own = found.map((one) => ({ ...one, relative: `${below.join('/')}/${one.relative}` }));
      return [...entriesNamed(catalog(own).entries, [name])].filter(
        ({ file, relative }) => !excludes?.(file, relative),
      );
    }),
  );
  files.push(...atPaths);
  return files.length === 0
    ? library
    : libraryOf(workspace, library.roots, [...library.listings, { files, problems: [] }]);
}
