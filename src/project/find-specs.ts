import { basename, posix } from 'node:path';
import { groupBy } from '../collections.ts';
import { InputError, type Problem } from '../problems/problem.ts';
import { catalog, entriesNamed, NameIndex } from '../spec/catalog.ts';
import type { DocumentEntry } from '../spec/document.ts';
import { isSpecFile } from '../spec/formats.ts';
import { pathBelow, prefixOf, tidyPath } from '../text/paths.ts';
import type { FoundFile, Listing } from '../workspace/listing.ts';
import { isGenerated, isNeverListed, type Workspace } from '../workspace/workspace.ts';
import type { Skips } from './find-tests.ts';
import type { InputOptions } from './options.ts';

const DEFAULT_FOLDERS = ['specs', 'docs/Perl6/Spec', 'lib', 'docs'];

/** A folder of specs, or `only` one file in it. */
export interface SpecRoot {
  folder: string;
  only?: string;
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

export function findSpecRoots(workspace: Workspace, { specs, podDir }: InputOptions): SpecRoot[] {
  const given = [specs ?? [], podDir ?? []].flat();
  const paths =
    given.length > 0 ? given : DEFAULT_FOLDERS.filter((folder) => workspace.kindOf(folder) === 'folder').slice(0, 1);
  if (paths.length === 0)
    throw new InputError(
      `no folder of specs: none of ${DEFAULT_FOLDERS.join(', ')} exists here; run --init, or name one with --specs`,
    );
  return [...new Set(paths.map(tidyPath))].map((path) => {
    const kind = workspace.kindOf(path);
    if (kind === 'folder') return { folder: path };
    if (kind && isSpecFile(path)) return { folder: posix.dirname(path), only: posix.basename(path) };
    throw new InputError(`--specs/--pod-dir ${path} is not a folder, nor a file in Pod, Markdown or plain text`);
  });
}

export function listRoot(workspace: Workspace, { folder, only }: SpecRoot, skips: Skips): Listing {
  if (only !== undefined) {
    const file = prefixOf(folder) + only;
    return { files: skips.excludes?.(file, only) ? [] : [{ file, relative: only, isNamed: true }], problems: [] };
  }
  // Editors leave locks and backups such as `.#S04.pod` beside the real file.
  const wants = (path: string): boolean => isSpecFile(path) && !/(^|\/)\.[^/]*$/.test(path);
  const enters = (path: string): boolean => !basename(path).startsWith('.') && !isGenerated(workspace, path);
  return workspace.list(folder, { ...skips, wants, enters });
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

export function noSpecsIn(roots: SpecRoot[]): InputError {
  const folders = roots.map(({ folder }) => folder).join(', ');
  return new InputError(
    `no Pod or Markdown file below ${folders}, and no RFC; run --init, or name the specs with --specs`,
  );
}

/** With `defaults` there need be no specs, since each link then says where its document belongs. */
export function findSpecs(workspace: Workspace, options: InputOptions, skips: Skips, defaults?: string[]): Library {
  const isGiven = !defaults || options.podDir !== undefined || Boolean(options.specs?.length);
  const roots = isGiven
    ? findSpecRoots(workspace, options)
    : defaults.length > 0
      ? findSpecRoots(workspace, { specs: defaults })
      : [];
  const library = libraryOf(
    workspace,
    roots,
    roots.map((root) => listRoot(workspace, root, skips)),
  );
  if (library.entries.length === 0 && !defaults) throw noSpecsIn(roots);
  return library;
}

/** A library with the documents that links name in folders which a search skips, or by their path in the project. */
export function withSkipped(workspace: Workspace, library: Library, names: string[], { excludes }: Skips): Library {
  const known = new NameIndex(library.entries);
  const unknown = names.filter((name) => /::|\//.test(name) && known.find(name).entries.length === 0);
  const atPaths = unknown
    .map(tidyPath)
    .filter(
      (file) =>
        isSpecFile(file) &&
        workspace.kindOf(file) === 'file' &&
        pathBelow(workspace.real('.'), workspace.real(file)) &&
        !excludes?.(file, file),
    )
    .map((file) => ({ file, relative: file }));
  const files: FoundFile[] = library.roots.flatMap(({ folder, only }) =>
    (only === undefined ? unknown.filter((name) => !name.includes('/')) : []).flatMap((name) => {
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
