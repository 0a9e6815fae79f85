import { basename, posix } from 'node:path';
import { groupBy } from '../collections.ts';
import { InputError, isError, type Problem } from '../problems/problem.ts';
import { catalog, entriesNamed, NameIndex } from '../spec/catalog.ts';
import type { DocumentEntry } from '../spec/document.ts';
import { isHtml, isSpecFile, mayBeScript } from '../spec/formats.ts';
import { pathBelow, prefixOf, tidyPath } from '../text/paths.ts';
import { compareText } from '../text/strings.ts';
import { globFilter, splitGlob } from '../workspace/globs.ts';
import type { FoundFile, Listing } from '../workspace/listing.ts';
import { isGenerated, isNeverListed, mayExist, type Workspace } from '../workspace/workspace.ts';
import type { Skips } from './find-tests.ts';
import { inProject, type InputOptions } from './options.ts';

const DEFAULT_FOLDERS = ['specs', 'docs/Perl6/Spec', 'lib', 'docs'];
const ENDS_IN_HTML = /\.html?$/i;
/** What Sphinx puts beside the pages of a manual: its sources, its assets, its indexes and its search. */
const BESIDE_A_MANUAL = /(?:^|\/)(?:_(?:sources|static|modules)\/|(?:genindex|py-modindex|search)\.html$)/;

/** A folder of specs, `only` one file in it, or the files in it that match `wildcards`. */
export interface SpecRoot {
  folder: string;
  only?: string;
  wildcards?: string;
}

/** HTML beside other specs is mostly a template or built from them, so it is kept apart. */
export interface SpecListing extends Listing {
  spare?: FoundFile[];
}

/** The spec files of a project, before any is read. */
export interface Library {
  roots: SpecRoot[];
  listings: SpecListing[];
  entries: DocumentEntry[];
  /** The HTML files that are no documents until a link names them. */
  spare: DocumentEntry[];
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
  if ((isSpecFile(path) || mayBeScript(path)) && kind)
    return { folder: posix.dirname(path), only: posix.basename(path) };
  const glob = splitGlob(workspace, path);
  const fault = workspace.faultOf(glob.folder);
  if (fault) throw new InputError(`${glob.folder}: cannot be read: ${fault}`);
  if (glob.wildcards === '')
    throw new InputError(`--specs/--pod-dir ${path} is not a folder, nor a file in Pod, Markdown, HTML or plain text`);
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

function listAll(workspace: Workspace, { folder, only, wildcards }: SpecRoot, skips: Skips): Listing {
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

function isOtherThanHtml({ file, relative }: FoundFile): boolean {
  return !isHtml(file) && !BESIDE_A_MANUAL.test(relative);
}

function asksForHtml({ only, wildcards }: SpecRoot): boolean {
  return ENDS_IN_HTML.test(only ?? wildcards ?? '');
}

export function listRoot(workspace: Workspace, root: SpecRoot, skips: Skips): SpecListing {
  const { files, problems } = listAll(workspace, root, skips);
  if (asksForHtml(root)) return { files, problems };
  const hasOthers = files.some(isOtherThanHtml);
  const isSpare = ({ file, relative }: FoundFile): boolean =>
    isHtml(file) && (hasOthers || BESIDE_A_MANUAL.test(relative));
  return { files: files.filter((found) => !isSpare(found)), spare: files.filter(isSpare), problems };
}

/** The HTML files that the user must have meant: those that were asked for, or all if there are no other specs. */
function meantHtml(roots: SpecRoot[], listings: SpecListing[], needsSpecs: boolean): Set<string> {
  const isAllHtml = needsSpecs && !listings.some(({ files }) => files.some(isOtherThanHtml));
  const files = roots.flatMap((root, index) => (isAllHtml || asksForHtml(root) ? listings[index].files : []));
  return new Set(files.map(({ file }) => file).filter(isHtml));
}

function libraryOf(workspace: Workspace, roots: SpecRoot[], listings: SpecListing[], meant: Set<string>): Library {
  const found = [...listings.flatMap(({ files }) => files), ...listings.flatMap(({ spare = [] }) => spare)];
  const files =
    listings.length === 1
      ? found
      : [...groupBy(found, ({ file }) => workspace.absolute(file)).values()].map(([first]) => first);
  const { entries: all, problems: clashes } = catalog(files);
  for (const entry of all) if (meant.has(entry.file)) entry.isMeant = true;
  const isSpare = ({ file, isMeant }: DocumentEntry): boolean => isHtml(file) && !isMeant;
  const entries = all.filter((entry) => !isSpare(entry));
  const spare = all.filter(isSpare);
  const problems = listings.flatMap((listing) => listing.problems);
  return { roots, listings, entries, spare, isWhole: problems.length === 0, problems: [...problems, ...clashes] };
}

/** A library in which some of its spare HTML files are entries too. Each is still a spec only if its text says so. */
export function withHtml(library: Library, wanted: Iterable<DocumentEntry> = library.spare): Library {
  const added = new Set(wanted);
  if (added.size === 0) return library;
  const entries = [...library.entries, ...added].sort((a, b) => compareText(a.id, b.id));
  return { ...library, entries, spare: library.spare.filter((entry) => !added.has(entry)) };
}

export function noSpecsIn({ roots, problems }: Library): InputError {
  const denied = problems.find(isError);
  if (denied) return new InputError(`${denied.file}: ${denied.message}`);
  const folders = roots.map(({ folder }) => folder).join(', ');
  return new InputError(
    `no Pod or Markdown file below ${folders}, and no RFC or HTML spec; run "smartlinks init", or name the specs with --specs`,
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
  const listings = roots.map((root) => listRoot(workspace, root, skips));
  const library = libraryOf(workspace, roots, listings, meantHtml(roots, listings, !defaults || specs !== defaults));
  if (library.entries.length === 0 && !defaults) throw noSpecsIn(library);
  return library;
}

/** A library with the documents that links name in skipped folders, among spare HTML, or by their path in the project. */
export function withSkipped(
  workspace: Workspace,
  library: Library,
  names: string[],
  { excludes }: Skips,
  root = '.',
): Library {
  const known = new NameIndex([...library.entries, ...library.spare]);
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
  if (files.length === 0) return withHtml(library, entriesNamed(library.spare, names));
  const meant = new Set(library.entries.filter(({ isMeant }) => isMeant).map(({ file }) => file));
  const larger = libraryOf(workspace, library.roots, [...library.listings, { files, problems: [] }], meant);
  const had = new Set(library.entries.map(({ file }) => file));
  return withHtml(larger, [...entriesNamed(larger.spare, names), ...larger.spare.filter(({ file }) => had.has(file))]);
}
