import { groupBy, once } from '../collections.ts';
import type { Unaccepted } from '../lock/compare.ts';
import type { Lock } from '../lock/lock.ts';
import { Matcher } from '../match/match.ts';
import type { Verdict } from '../match/verdict.ts';
import { isError, warning, type Problem } from '../problems/problem.ts';
import type { Absent } from '../references/absent.ts';
import type { CitingTest } from '../references/bind.ts';
import type { References } from '../references/references.ts';
import { entriesNamed, hasSameNames, NameIndex } from '../spec/catalog.ts';
import type { Document, DocumentEntry } from '../spec/document.ts';
import { mayBeNoSpec } from '../spec/formats.ts';
import type { Link, ScanOptions, TestFile } from '../syntax/link.ts';
import { scanTest } from '../syntax/scan.ts';
import { linkMarks } from '../syntax/syntaxes.ts';
import { mayExist, type Workspace } from '../workspace/workspace.ts';
import { FileCache, type Made } from './file-cache.ts';
import { findFiles, type Files } from './find-files.ts';
import { noSpecsIn, withHtml, withSkipped, type Library } from './find-specs.ts';
import { lockFileOf, type InputOptions } from './options.ts';
import { pacer } from './pace.ts';
import { publishingGuard, type Guard } from './private-files.ts';
import { readDocument, readIsSpec, unopenable } from './read-document.ts';

/** A project at one moment. Nothing in it changes afterwards. */
export interface Snapshot {
  workspace: Workspace;
  options: InputOptions;
  library: Library;
  tests: TestFile[];
  scanOptionsFor: (file: string) => ScanOptions;
  matcher: Matcher;
  verdicts: Verdict[];
  /** The documents that references give the URL of, and that are not here. */
  absent: Absent[];
  lock?: Lock;
  /** The links whose rules the lock lacks, or has in other words. Empty without a lock. */
  unaccepted: Map<Link, Unaccepted>;
  /** The documents that links name. */
  linked: Document[];
  unreadable: DocumentEntry[];
  /** The other files that documents were made from, such as includes. */
  used: string[];
  /** In the tests, and in the documents that links name. */
  problems: Problem[];
  /** In the documents that no link names, if those were read. */
  otherProblems: Problem[];
}

function unreadLinks(tests: TestFile[], { entries }: Library): Problem[] {
  const names = new NameIndex(entries);
  return tests.flatMap(({ file, lookalikes = [] }) =>
    lookalikes
      .filter(({ document }) => names.find(document).entries.length > 0)
      .map(({ line, advice }) =>
        warning('unread-link', `this looks like a link, but is not read as one; ${advice}`, file, line),
      ),
  );
}

/** Tests and specs in a workspace, and the verdicts on their links. Each file is read once, until it changes. */
export class Project {
  readonly workspace: Workspace;
  private readonly options: InputOptions;
  private readonly tests: FileCache<CitingTest>;
  private readonly documents: FileCache<Document>;
  private readonly specsByText: FileCache<boolean>;
  private files?: Promise<Files>;
  private listed?: Files;
  private spellings?: Map<string, string[]>;
  private matcher?: Matcher;
  private lock?: { version?: string; value: Lock };
  private readonly references = once(async (): Promise<References | undefined> => {
    const { references = [] } = this.options;
    return references.length > 0 ? new (await import('../references/references.ts')).References(references) : undefined;
  });

  constructor(workspace: Workspace, options: InputOptions) {
    this.workspace = workspace;
    this.options = options;
    this.tests = new FileCache(workspace);
    this.documents = new FileCache(workspace);
    this.specsByText = new FileCache(workspace);
  }

  /** Tells the project that a file or folder has changed, come or gone. */
  update(path: string): void {
    const { workspace, listed } = this;
    const known = this.spellingsOf(path);
    for (const file of known) {
      this.tests.drop(file);
      this.documents.drop(file);
      this.specsByText.drop(file);
    }
    this.documents.dropUsers();
    const hadFault = listed?.library.entries.some(({ file, fault }) => fault && known.includes(file));
    if (known.length === 0 || hadFault || workspace.kindOf(path) !== 'file') this.files = undefined;
  }

  /** As `update`, for a file that was there before and still is. It spares a new search for files. */
  updateText(path: string): void {
    for (const file of this.spellingsOf(path)) this.tests.drop(file);
    for (const cache of [this.documents, this.specsByText]) cache.dropOutdated(() => true);
    this.documents.dropUsers();
  }

  private spellingsOf(path: string): string[] {
    const { workspace, listed } = this;
    this.spellings ??= groupBy(
      listed ? [...listed.tests, ...listed.library.entries.map(({ file }) => file)] : [],
      (file) => workspace.absolute(file),
    );
    return this.spellings.get(workspace.absolute(path)) ?? [];
  }

  /**
   * The verdicts are the same for `named` and `all` documents: the first only spares reading the others. `public` is
   * all, less the tests and documents that may not be published.
   */
  async snapshot(documents: 'named' | 'all' | 'public', signal = this.options.signal): Promise<Snapshot> {
    const pace = pacer(signal);
    const { tests: files, library: listed, skips, styles, problems } = await this.listing();
    const scanOptionsFor = (file: string): ScanOptions => ({
      snippets: this.options.snippets,
      citations: styles && (styles.get(file) ?? {}),
    });
    const references = await this.references();
    const guard = documents === 'public' ? publishingGuard(this.workspace, this.options, listed) : undefined;
    const scanned: Made<CitingTest>[] = [];
    for (const file of files) {
      await pace();
      const test = await this.tests.get(file, () => this.readTest(file, scanOptionsFor(file), references));
      const refusal = test.value?.text === undefined ? undefined : guard?.(file);
      scanned.push(refusal ?? test);
      references?.checkPatterns();
      this.options.onProgress?.('reading tests', scanned.length, files.length);
    }
    const read = scanned.flatMap(({ value }) => value ?? []);

    const names = [...new Set(read.flatMap(({ links }) => links.map(({ document }) => document)))];
    const paths = references?.pathsIn(read) ?? [];
    const library = withSkipped(
      this.workspace,
      references ? withHtml(listed) : listed,
      [...names, ...paths],
      skips,
      this.options.root,
    );
    const cited = await references?.entriesFor(read, library.entries, (entry) => this.isSpec(entry));
    const named = new Set([...entriesNamed(library.entries, names), ...(cited ?? [])]);
    const wanted: DocumentEntry[] = [];
    for (const entry of library.entries)
      if (named.has(entry) || (documents !== 'named' && (await this.isSpec(entry)))) wanted.push(entry);
    if (documents !== 'named' && wanted.length === 0 && !styles && !this.options.mayLackSpecs) throw noSpecsIn(library);
    const parsed = await this.readDocuments(wanted, pace, guard);
    const problemsIn = (isNamed: boolean): Problem[] =>
      [...parsed].flatMap(([entry, made]) => (named.has(entry) === isNamed ? made.problems : []));
    const denied = unopenable(
      this.workspace,
      library.entries.filter((entry) => !named.has(entry)),
    );
    const matcher = this.matcherFor(parsed);
    const { tests, absent } = references?.bind(read, matcher.documents) ?? { tests: read, absent: [] };
    const verdicts = tests.flatMap(({ links }) => links.map((link) => matcher.verdictOn(link)));
    const lock = await this.readLock();
    const unaccepted = lock && (await import('../lock/compare.ts')).compareWithLock(lock, verdicts, matcher);
    return {
      workspace: this.workspace,
      options: this.options,
      library,
      tests,
      scanOptionsFor,
      matcher,
      verdicts,
      absent,
      lock,
      unaccepted: unaccepted ?? new Map<Link, Unaccepted>(),
      linked: [...parsed].flatMap(([entry, { value }]) => (named.has(entry) && value ? value : [])),
      unreadable: [...parsed].flatMap(([entry, made]) => (made.problems.some(isError) ? entry : [])),
      used: [...parsed.values()].flatMap(({ uses }) => [...(uses?.keys() ?? [])]),
      problems: [
        ...problems,
        ...library.problems,
        ...scanned.flatMap((made) => made.problems),
        ...unreadLinks(tests, library),
        ...(references?.warnOf(absent, library.roots) ?? []),
        ...problemsIn(true),
        ...denied,
      ],
      otherProblems: problemsIn(false).filter(({ file }) => !denied.some((problem) => problem.file === file)),
    };
  }

  /** A matcher for a snapshot's documents and some more of its library. Those that cannot be read are left out. */
  async matcherWith({ library, matcher }: Snapshot, more: Set<DocumentEntry>): Promise<Matcher> {
    const known = new Set(matcher.documents.map(({ file }) => file));
    const wanted: DocumentEntry[] = [];
    for (const entry of library.entries)
      if (known.has(entry.file) || (more.has(entry) && (await this.isSpec(entry)))) wanted.push(entry);
    if (wanted.length === known.size) return matcher;
    const parsed = await this.readDocuments(wanted, pacer(this.options.signal));
    return new Matcher([...parsed.values()].flatMap(({ value }) => value ?? []));
  }

  /** Throws for a lock that is damaged, so that no job goes on as if there were none. */
  private async readLock(): Promise<Lock | undefined> {
    const { workspace, options } = this;
    const file = lockFileOf(options);
    if (options.lock === false || !mayExist(workspace, file)) return undefined;
    const version = workspace.versionOf(file);
    if (!this.lock || this.lock.version !== version) {
      const { readLock } = await import('../lock/read.ts');
      this.lock = { version, value: await readLock(workspace, file) };
    }
    return this.lock.value;
  }

  private async isSpec(entry: DocumentEntry): Promise<boolean> {
    return (
      !mayBeNoSpec(entry) ||
      Boolean((await this.specsByText.get(entry.file, () => readIsSpec(this.workspace, entry))).value)
    );
  }

  private async readDocuments(
    entries: DocumentEntry[],
    pace: () => Promise<void>,
    guard?: Guard,
  ): Promise<Map<DocumentEntry, Made<Document>>> {
    const parsed = new Map<DocumentEntry, Made<Document>>();
    for (const entry of entries) {
      await pace();
      const refusal = guard?.(entry.file);
      parsed.set(entry, refusal ?? (await this.documents.get(entry.file, () => readDocument(this.workspace, entry))));
    }
    return parsed;
  }

  /** A search that fails is not kept. */
  private listing(): Promise<Files> {
    return (this.files ??= this.relist().catch((error: unknown) => {
      this.files = undefined;
      throw error;
    }));
  }

  private async relist(): Promise<Files> {
    const files = await findFiles(this.workspace, this.options);
    const { library } = files;
    const isListed = new Set(files.tests);
    const styleIn = (some: Files | undefined, file: string): string =>
      JSON.stringify(some?.styles && [some.styles.get(file)]);
    this.tests.dropOutdated((file) => isListed.has(file) && styleIn(files, file) === styleIn(this.listed, file));
    // A new file can take the name of another, which is then another document.
    const entries = new Map(library.entries.map((entry) => [entry.file, entry]));
    this.documents.dropOutdated((file, document) => hasSameNames(entries.get(file), document));
    this.specsByText.dropOutdated((file) => entries.has(file));
    this.spellings = undefined;
    return (this.listed = files);
  }

  private async readTest(file: string, options: ScanOptions, references?: References): Promise<Made<CitingTest>> {
    const source = await this.workspace.readIfMarked(file, [...(references?.marks ?? []), ...linkMarks(options)]);
    const { links, lookalikes, problems } = source ? scanTest(file, source.text, options) : { links: [], problems: [] };
    const cited = source && references?.findIn(file, source.text, links);
    const text = links.length > 0 || cited?.length ? source?.text : undefined;
    return {
      value: { file, links, lookalikes, text, ...(cited && { cited }) },
      version: source?.version,
      problems,
    };
  }

  /** A matcher remembers its answers, so it stays for as long as its documents do. */
  private matcherFor(parsed: Map<DocumentEntry, Made<Document>>): Matcher {
    const documents = [...parsed.values()].flatMap(({ value }) => value ?? []);
    const kept = this.matcher?.documents;
    const isSame = kept?.length === documents.length && kept.every((document, index) => document === documents[index]);
    return isSame ? this.matcher! : (this.matcher = new Matcher(documents));
  }
}

/** Text may have moved to a document that is missing, and a twin of it would then be taken for it. */
export function isComplete({ unreadable, library }: Snapshot): boolean {
  return unreadable.length === 0 && library.isWhole;
}
