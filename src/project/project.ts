import { groupBy } from '../collections.ts';
import { Matcher } from '../match/match.ts';
import type { Verdict } from '../match/verdict.ts';
import { isError, type Problem } from '../problems/problem.ts';
import { entriesNamed, hasSameNames } from '../spec/catalog.ts';
import type { Document, DocumentEntry } from '../spec/document.ts';
import type { TestFile } from '../syntax/link.ts';
import { scanTest } from '../syntax/scan.ts';
import { LINK_MARKS } from '../syntax/syntaxes.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { FileCache, type Made } from './file-cache.ts';
import { findSpecs, type Library } from './find-specs.ts';
import { findTests } from './find-tests.ts';
import { DEFAULT_OUT_DIR, type InputOptions } from './options.ts';
import { pacer } from './pace.ts';
import { readDocument } from './read-document.ts';

/** A project at one moment. Nothing in it changes afterwards. */
export interface Snapshot {
  workspace: Workspace;
  library: Library;
  tests: TestFile[];
  matcher: Matcher;
  verdicts: Verdict[];
  unreadable: DocumentEntry[];
  /** In the tests, and in the documents that links name. */
  problems: Problem[];
  /** In the documents that no link names, if those were read. */
  otherProblems: Problem[];
}

interface Files {
  tests: string[];
  library: Library;
  problems: Problem[];
}

/** Tests and specs in a workspace, and the verdicts on their links. Each file is read once, until it changes. */
export class Project {
  readonly workspace: Workspace;
  private readonly options: InputOptions;
  private readonly tests: FileCache<TestFile>;
  private readonly documents: FileCache<Document>;
  private files?: Promise<Files>;
  private listed?: Files;
  private spellings?: Map<string, string[]>;
  private matcher?: Matcher;

  constructor(workspace: Workspace, options: InputOptions) {
    this.workspace = workspace;
    this.options = options;
    this.tests = new FileCache(workspace);
    this.documents = new FileCache(workspace);
  }

  /** Tells the project that a file or folder has changed, come or gone. */
  update(path: string): void {
    const { workspace, listed } = this;
    const files = listed ? [...listed.tests, ...listed.library.entries.map(({ file }) => file)] : [];
    this.spellings ??= groupBy(files, (file) => workspace.absolute(file));
    const known = this.spellings.get(workspace.absolute(path)) ?? [];
    for (const file of known) {
      this.tests.drop(file);
      this.documents.drop(file);
    }
    const hadFault = listed?.library.entries.some(({ file, fault }) => fault && known.includes(file));
    if (known.length === 0 || hadFault || workspace.kindOf(path) !== 'file') this.files = undefined;
  }

  /** The verdicts are the same for `named` and `all` documents: the first only spares reading the others. */
  async snapshot(documents: 'named' | 'all', signal = this.options.signal): Promise<Snapshot> {
    const pace = pacer(signal);
    const { tests: files, library, problems } = await this.listing();
    const scanned: Made<TestFile>[] = [];
    for (const file of files) {
      await pace();
      scanned.push(await this.tests.get(file, () => this.readTest(file)));
      this.options.onProgress?.('reading tests', scanned.length, files.length);
    }
    const tests = scanned.flatMap(({ value }) => value ?? []);
    const links = tests.flatMap((test) => test.links);

    const named = entriesNamed(
      library.entries,
      links.map(({ document }) => document),
    );
    const parsed = await this.readDocuments(documents === 'all' ? library.entries : [...named], pace);
    const problemsIn = (isNamed: boolean): Problem[] =>
      [...parsed].flatMap(([entry, made]) => (named.has(entry) === isNamed ? made.problems : []));
    const matcher = this.matcherFor(parsed);
    return {
      workspace: this.workspace,
      library,
      tests,
      matcher,
      verdicts: links.map((link) => matcher.verdictOn(link)),
      unreadable: [...parsed].flatMap(([entry, made]) => (made.problems.some(isError) ? entry : [])),
      problems: [...problems, ...library.problems, ...scanned.flatMap((made) => made.problems), ...problemsIn(true)],
      otherProblems: problemsIn(false),
    };
  }

  private async readDocuments(
    entries: DocumentEntry[],
    pace: () => Promise<void>,
  ): Promise<Map<DocumentEntry, Made<Document>>> {
    const parsed = new Map<DocumentEntry, Made<Document>>();
    for (const entry of entries) {
      await pace();
      parsed.set(entry, await this.documents.get(entry.file, () => readDocument(this.workspace, entry)));
    }
    return parsed;
  }

  /** A search that fails is not kept. */
  private listing(): Promise<Files> {
    return (this.files ??= this.findFiles().catch((error: unknown) => {
      this.files = undefined;
      throw error;
    }));
  }

  private async findFiles(): Promise<Files> {
    const { workspace } = this;
    const { tests: names = [], ext, exclude = [], outDir = DEFAULT_OUT_DIR, podDir } = this.options;
    const excludes = exclude.length > 0 ? (await import('../workspace/globs.ts')).excluder(exclude) : undefined;
    const { files: tests, problems } = await findTests(workspace, names, ext, { outDir, excludes });
    const library = findSpecs(workspace, podDir, { outDir, excludes });

    const isListed = new Set(tests);
    this.tests.dropOutdated((file) => isListed.has(file));
    // A new file can take the name of another, which is then another document.
    const entries = new Map(library.entries.map((entry) => [entry.file, entry]));
    this.documents.dropOutdated((file, document) => hasSameNames(entries.get(file), document));
    this.spellings = undefined;
    return (this.listed = { tests, library, problems });
  }

  private async readTest(file: string): Promise<Made<TestFile>> {
    const source = await this.workspace.readIfMarked(file, LINK_MARKS);
    const { links, problems } = source
      ? scanTest(file, source.text, this.options.snippets)
      : { links: [], problems: [] };
    return {
      value: { file, links, text: links.length > 0 ? source!.text : undefined },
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
