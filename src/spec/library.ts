import { findByExtension, type Skips } from '../input/find.ts';
import { InputError, unreadable, type Problem } from '../input/problem.ts';
import { readBytes } from '../input/read.ts';
import { extensionOf } from '../input/walk.ts';
import { catalog, NameIndex } from './catalog.ts';
import type { Document, DocumentEntry } from './document.ts';
import { CODE_EXTENSIONS, SPEC_EXTENSIONS } from './formats.ts';
import { parseDocument } from './parse.ts';

/** The specs below a folder. A document is read when it is first asked for. */
export class Library {
  readonly folder: string;
  readonly entries: DocumentEntry[];
  /** Documents that could not be read. */
  readonly failed = new Set<DocumentEntry>();
  /** False when a folder could not be listed, so that documents may be missing. */
  readonly isWhole: boolean;
  private readonly names: NameIndex<DocumentEntry>;
  private readonly faults: Map<string, string | undefined>;
  private readonly loaded = new Map<DocumentEntry, Document | undefined>();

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

  entriesNamed(names: Iterable<string>): DocumentEntry[] {
    const named = new Set([...new Set(names)].flatMap((name) => this.names.find(name).entries));
    return this.entries.filter((entry) => named.has(entry));
  }

  async load(entries: DocumentEntry[], problems: Problem[]): Promise<Document[]> {
    for (const entry of entries) {
      if (!this.loaded.has(entry)) this.loaded.set(entry, await this.read(entry, problems));
    }
    return entries.flatMap((entry) => this.loaded.get(entry) ?? []);
  }

  private async read(entry: DocumentEntry, problems: Problem[]): Promise<Document | undefined> {
    try {
      const fault = this.faults.get(entry.file);
      if (fault) throw new InputError(fault);
      const document = await parseDocument(entry, readBytes(entry.file), problems);
      const isBareCode = document.tree.children.length === 0 && CODE_EXTENSIONS.includes(extensionOf(entry.file));
      return isBareCode ? undefined : document;
    } catch (error) {
      this.failed.add(entry);
      problems.push(unreadable(entry.file, error));
      return undefined;
    }
  }
}
