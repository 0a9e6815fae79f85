import pLimit from 'p-limit';
import { getOrAdd } from '../input/collections.ts';
import { findByExtension, type Skips } from '../input/find.ts';
import { InputError, unreadable, type Problem } from '../input/problem.ts';
import { readBriefly } from '../input/read.ts';
import { extensionOf } from '../input/walk.ts';
import { catalog, NameIndex } from './catalog.ts';
import type { Document, DocumentEntry } from './document.ts';
import { CODE_EXTENSIONS, SPEC_EXTENSIONS } from './formats.ts';
import { parseDocument } from './parse.ts';

interface Naming {
  document: string;
  section: string | null;
}

/** While one document waits for its parser to load, others go on, but only so many are held as text. */
const DOCUMENTS_AT_ONCE = 4;

/** The links that name one document: their indexes, and the titles in them. */
interface NameUses {
  indexes: number[];
  titles: Set<string>;
}

const noUses = (): NameUses => ({ indexes: [], titles: new Set() });

function byName(links: Naming[]): Map<string, NameUses> {
  const groups = new Map<string, NameUses>();
  links.forEach(({ document, section }, index) => {
    const uses = getOrAdd(groups, document, noUses);
    uses.indexes.push(index);
    if (section !== null) uses.titles.add(section);
  });
  return groups;
}

async function readEach(
  entries: DocumentEntry[],
  read: (entry: DocumentEntry) => Promise<Document | undefined>,
): Promise<Document[]> {
  return (await pLimit(DOCUMENTS_AT_ONCE).map(entries, read)).filter((document) => document !== undefined);
}

/** The specs below a folder. */
export class Library {
  readonly folder: string;
  readonly entries: DocumentEntry[];
  /** Documents that could not be read. */
  readonly failed = new Set<DocumentEntry>();
  /** False when a folder could not be listed, so that documents may be missing. */
  readonly isWhole: boolean;
  private readonly names: NameIndex<DocumentEntry>;
  private readonly faults: Map<string, string | undefined>;

  constructor(folder: string, skips: Skips, problems: Problem[]) {
    const before = problems.length;
    const files = findByExtension(folder, SPEC_EXTENSIONS, skips, problems);
    if (files.length === 0)
      throw new InputError(`no Pod or Markdown file below ${folder}; name the folder of specs with --pod-dir`);
    this.folder = folder;
    this.isWhole = problems.length === before;
    this.faults = new Map(files.map(({ file, fault }) => [file, fault]));
    this.entries = catalog(files, problems);
    this.names = new NameIndex(this.entries);
  }

  /** The documents that links name, with no more than the sections that they name. */
  loadNamed(links: Naming[], problems: Problem[]): Promise<Document[]> {
    const sections = this.sectionsNamed(byName(links));
    return readEach(
      this.entries.filter((entry) => sections.has(entry)),
      (entry) => this.read(entry, problems, sections.get(entry)),
    );
  }

  /** As `loadNamed`, for one name at a time. A document is kept no longer than a name needs it. */
  async visitNamed(
    links: Naming[],
    problems: Problem[],
    visit: (linkIndexes: number[], documents: Document[]) => void,
  ): Promise<void> {
    const groups = byName(links);
    const sections = this.sectionsNamed(groups);
    const claimants = (name: string): DocumentEntry[] => this.names.find(name).entries;
    const lastNames = new Map([...groups.keys()].flatMap((name) => claimants(name).map((entry) => [entry, name])));
    const kept = new Map<DocumentEntry, Document | undefined>();
    const visitName = async (name: string): Promise<void> => {
      const documents: Document[] = [];
      for (const entry of new Set(claimants(name))) {
        const document = kept.has(entry) ? kept.get(entry) : await this.read(entry, problems, sections.get(entry));
        if (document) documents.push(document);
        if (lastNames.get(entry) === name) kept.delete(entry);
        else kept.set(entry, document);
      }
      visit(groups.get(name)!.indexes, documents);
    };
    for (const name of groups.keys()) await visitName(name);
  }

  /** Every document, whole. Where `needed` is given, only the documents that those links name report their problems. */
  loadAll(problems: Problem[], needed?: Naming[]): Promise<Document[]> {
    const named = needed && this.sectionsNamed(byName(needed));
    return readEach(this.entries, (entry) => this.read(entry, named?.has(entry) === false ? [] : problems));
  }

  private sectionsNamed(groups: Map<string, NameUses>): Map<DocumentEntry, string[]> {
    const sections = new Map<DocumentEntry, string[]>();
    for (const [name, { titles }] of groups) {
      for (const entry of this.names.find(name).entries)
        sections.set(entry, [...titles, ...(sections.get(entry) ?? [])]);
    }
    return sections;
  }

  private async read(
    entry: DocumentEntry,
    problems: Problem[],
    onlySections?: string[],
  ): Promise<Document | undefined> {
    try {
      const fault = this.faults.get(entry.file);
      if (fault) throw new InputError(fault);
      const document = await parseDocument(entry, readBriefly(entry.file), problems, onlySections);
      const isBareCode = document.tree.children.length === 0 && CODE_EXTENSIONS.includes(extensionOf(entry.file));
      return isBareCode ? undefined : document;
    } catch (error) {
      this.failed.add(entry);
      problems.push(unreadable(entry.file, error));
      return undefined;
    }
  }
}
