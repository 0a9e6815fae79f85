import { posix } from 'node:path';
import { getOrAdd, groupBy } from '../collections.ts';
import { warning, type Problem } from '../problems/problem.ts';
import { extensionOf } from '../text/paths.ts';
import { compareText, normalized } from '../text/strings.ts';
import type { FoundFile } from '../workspace/listing.ts';
import { shortNameOf, urlOfCopy } from './copies.ts';
import type { DocumentEntry } from './document.ts';
import { CODE_EXTENSIONS, isHtml, isPlainText, isPodFile } from './formats.ts';
import { withShortSynopsisName } from './synopses.ts';

/** The pages that belong to the site itself. */
const RESERVED_PAGES = ['index', 'overview', 'stats', 'index_x', 'index_c'];

function stemOf(relative: string): string {
  const extension = extensionOf(relative);
  return normalized(extension === '' ? relative : relative.slice(0, -extension.length - 1));
}

interface SpecFile extends FoundFile {
  stem: string;
  /** -1 for a file that is no program. */
  codeRank: number;
}

function specFile(found: FoundFile): SpecFile {
  return { ...found, stem: stemOf(found.relative), codeRank: CODE_EXTENSIONS.indexOf(extensionOf(found.relative)) };
}

/** A Pod file wins over the program beside it. */
function withoutShadowed(files: SpecFile[]): SpecFile[] {
  const podStems = new Set(
    files.filter(({ codeRank, relative }) => codeRank < 0 && isPodFile(relative)).map(({ stem }) => stem),
  );
  return files.filter(({ codeRank, stem }) => codeRank < 0 || !podStems.has(stem));
}

function claim(taken: Set<string>, candidates: string[], fold: (name: string) => string): string {
  let name = candidates.find((candidate) => !taken.has(fold(candidate)));
  for (let number = 2; name === undefined || taken.has(fold(name)); number++) name = `${candidates[0]}-${number}`;
  taken.add(fold(name));
  return name;
}

/** HTML is often built from the specs beside it, so it takes only the names and pages that those leave. */
function htmlEntries(files: SpecFile[], others: DocumentEntry[], pages: Set<string>): DocumentEntry[] {
  const taken = new Set(others.flatMap(({ names }) => names.map(foldName)));
  const entries = files
    .toSorted((a, b) => compareText(a.file, b.file))
    .map(({ file, relative, fault, isNamed, stem }) => {
      const withExtension = normalized(relative).replaceAll('/', '::');
      const id = claim(taken, [stem.replaceAll('/', '::'), withExtension], foldName);
      const page = claim(pages, [stem, `${stem}.${extensionOf(relative)}`], (name) => name.toLowerCase());
      return { file, relative, fault, isNamed, id, page: `${page}.html`, names: [...new Set([id, withExtension])] };
    });
  // A copy lies where its URL puts it, so its last name will do.
  const copies = entries.filter(({ relative }) => urlOfCopy(relative) !== undefined);
  for (const [name, [first, second]] of groupBy(copies, ({ relative }) => shortNameOf(relative)))
    if (!second && !taken.has(foldName(name))) first.names.push(name);
  return entries;
}

/** Hosts such as GitHub Pages leave out whatever starts with a dot. */
function withVisiblePage(entry: DocumentEntry, pages: Set<string>): DocumentEntry {
  const stem = entry.page.replace(/\.html$/, '');
  const visible = stem.replace(/(?<=^|\/)\./g, 'dot-');
  if (visible === stem) return entry;
  const page = claim(pages, [visible], (name) => name.toLowerCase());
  return { ...entry, page: `${page}.html`, formerPage: entry.page };
}

/** Gives each spec file its id and page. Of files that claim one id, the first listed is searched first. */
export function catalog(files: FoundFile[]): { entries: DocumentEntry[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const all = files.map(specFile);
  const ordered = withoutShadowed(all.filter(({ file }) => !isHtml(file))).sort(
    (a, b) =>
      Number(isPlainText(a.file)) - Number(isPlainText(b.file)) ||
      a.stem.length - b.stem.length ||
      a.codeRank - b.codeRank ||
      compareText(a.file, b.file),
  );
  const ids = new Set<string>();
  const pages = new Set(RESERVED_PAGES);
  const owners = new Map<string, string>();

  const byLastName = groupBy(ordered, ({ stem }) => posix.basename(stem));

  const entries = ordered.map(({ file, relative, fault, isNamed, stem }): DocumentEntry => {
    const shortStem = withShortSynopsisName(stem);
    const [short, full] = [shortStem, stem].map((path) => path.replaceAll('/', '::'));
    const id = claim(ids, [short, full, `${full}.${extensionOf(relative)}`], (name) => name);
    // Pages differ in more than case, since some file systems see no difference there.
    const path = id === short ? shortStem : stem;
    const page = claim(pages, [path, `${path}.${extensionOf(relative)}`], (name) => name.toLowerCase());
    const withExtension = normalized(relative).replaceAll('/', '::');
    const entry = { file, relative, fault, isNamed, id, page: `${page}.html` };
    // Plain text may be no spec at all, so it shares no name. It lies where its URL puts it, so its last name will do.
    if (isPlainText(file)) {
      const isUnique = byLastName.get(posix.basename(stem))!.length === 1;
      return {
        ...entry,
        names: [...new Set([id, withExtension, ...(isUnique ? [posix.basename(stem), posix.basename(relative)] : [])])],
      };
    }
    if (id === short) owners.set(id, file);
    else
      problems.push(
        warning(
          'duplicate-id',
          `${owners.get(short)} has the id ${short} too, and is searched first; this one is ${id}`,
          file,
        ),
      );
    return { ...entry, names: [...new Set([id, short, full, withExtension])] };
  });
  const html = htmlEntries(
    all.filter(({ file }) => isHtml(file)),
    entries,
    pages,
  );
  const visible = [...entries, ...html].map((entry) => withVisiblePage(entry, pages));
  return { entries: visible.sort((a, b) => compareText(a.id, b.id)), problems };
}

/** The name to write in a link. */
export function nameOf({ id, names, file }: DocumentEntry): string {
  if (!isPlainText(file) && !isHtml(file)) return id;
  return names.reduce((shortest, name) => (name.length < shortest.length ? name : shortest));
}

export function hasSameNames(a?: DocumentEntry, b?: DocumentEntry): boolean {
  return a !== undefined && a.page === b?.page && a.names.join('\n') === b.names.join('\n');
}

function foldName(name: string): string {
  return normalized(name).toLowerCase().replace(/\s+/g, ' ');
}

/** A name with a slash is a path. An RFC or a draft is the same wherever it lies. */
function entriesAt<Entry extends DocumentEntry>(entries: Entry[], name: string): Entry[] {
  const path = `/${posix.normalize(name).replace(/^(?:\.{0,2}\/)+/, '')}`;
  const last = posix.basename(path);
  const tests = [
    ({ file }: Entry): boolean => `/${file}`.endsWith(path),
    ({ file }: Entry): boolean => /^(?:rfc\d+|draft-.*)\.txt$/.test(last) && posix.basename(file) === last,
  ];
  return (
    tests
      .map((passes) => entries.filter(passes))
      .find(({ length }) => length > 0)
      ?.slice(0, 1) ?? []
  );
}

/** Every entry that one of the names could mean, whichever of them turn out to be documents. */
export function entriesNamed(entries: DocumentEntry[], names: string[]): Set<DocumentEntry> {
  const wanted = new Set([...new Set(names)].map(foldName));
  const atPaths = new Set([...new Set(names)].flatMap((name) => (name.includes('/') ? entriesAt(entries, name) : [])));
  return new Set(
    entries.filter((entry) => atPaths.has(entry) || entry.names.some((name) => wanted.has(foldName(name)))),
  );
}

/** The claimants of a name in the order to search them; `exact` is false where its case differs. */
interface Claimants<Entry> {
  readonly entries: Entry[];
  readonly exact: boolean;
}

/** Finds documents, or their entries, by the names in links. */
export class NameIndex<Entry extends DocumentEntry> {
  private readonly entries: Entry[];
  private readonly byPath = new Map<string, Claimants<Entry>>();
  private exact?: Map<string, Claimants<Entry>>;
  private folded?: Map<string, Claimants<Entry>>;

  constructor(entries: Entry[]) {
    this.entries = entries;
  }

  find(name: string): Claimants<Entry> {
    if (name.includes('/'))
      return getOrAdd(this.byPath, name, () => ({ entries: entriesAt(this.entries, name), exact: true }));
    return (
      (this.exact ??= this.index(true)).get(name) ??
      (this.folded ??= this.index(false)).get(foldName(name)) ?? { entries: [], exact: false }
    );
  }

  private index(exact: boolean): Map<string, Claimants<Entry>> {
    const index = new Map<string, Claimants<Entry>>();
    const add = (name: string, entry: Entry): void =>
      void getOrAdd(index, exact ? name : foldName(name), () => ({ entries: [], exact })).entries.push(entry);
    this.entries.forEach((entry) => add(entry.id, entry));
    this.entries.forEach((entry) => entry.names.forEach((name) => name === entry.id || add(name, entry)));
    return index;
  }
}
