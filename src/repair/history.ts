import { getOrAdd, groupBy } from '../collections.ts';
import type { Snapshot } from '../project/project.ts';
import { ruleAt } from '../rule/rule.ts';
import { wordsOf } from '../rule/sameness.ts';
import { hasTwin } from '../rule/twins.ts';
import { catalog, NameIndex } from '../spec/catalog.ts';
import type { Document, DocumentEntry } from '../spec/document.ts';
import { isSpecFile } from '../spec/formats.ts';
import type { Address } from '../syntax/link.ts';
import { pathBelow, prefixOf } from '../text/paths.ts';
import { checkoutOf } from '../workspace/checkout.ts';
import { historyGapOf } from '../workspace/depth.ts';
import { FileHistory, type FileVersion } from '../workspace/file-history.ts';
import { BlobReader, gitIgnored } from '../workspace/git.ts';
import { committedPathOf, sourcesOf, type Source } from './sources.ts';
import { plainWordsIn, Versions, type LastSeen, type Search } from './versions.ts';

/** Markup inside a word hides it from a plain search, so a document may seem to lack this many of a twin's words. */
const MOST_HIDDEN_WORDS = 1;

/** What git knows of the specs. It holds processes until it is closed. */
export class History {
  /** Some specs whose history is missing or incomplete, and how to get it. */
  gap?: { path: string; cause: string };
  private readonly snapshot: Snapshot;
  /** Each document that ever was. */
  private readonly all = new Map<DocumentEntry, Versions>();
  private readonly readers = new Map<string, BlobReader>();
  private readonly filesWithGap = new Set<string>();
  private names = new NameIndex<DocumentEntry>([]);

  private constructor(snapshot: Snapshot) {
    this.snapshot = snapshot;
  }

  static async open(snapshot: Snapshot): Promise<History> {
    const history = new History(snapshot);
    const checkouts = new Map<string, FileHistory>();
    for (const source of sourcesOf(snapshot)) await history.add(source, checkouts);
    history.names = new NameIndex([...history.all.keys()]);
    return history;
  }

  /** Where a link landed in the last version of its document in which it resolved. */
  lastLanding(address: Address): Promise<LastSeen | undefined> {
    const title = address.byAnchor ? '' : (address.section ?? '');
    return this.newestWith(address.document, {
      words: `${title} ${address.pattern}`,
      find: (matcher) => matcher.resolve(address).place,
    });
  }

  /** Searches each file that ever had a document's name. */
  async newestWith(name: string, search: Search): Promise<LastSeen | undefined> {
    const found: LastSeen[] = [];
    for (const entry of this.names.find(name).entries) {
      const seen = await this.all.get(entry)?.newestWith(search);
      if (seen) found.push(seen);
    }
    const ageOf = ({ endedBy }: LastSeen): number => endedBy?.age ?? -1;
    return found.sort((a, b) => ageOf(a) - ageOf(b)).at(0);
  }

  /**
   * Whether a rule's text stood in another place too when it was last seen. `holder` is the document that has the text
   * today. Undefined where git cannot tell.
   */
  async hadTwin(seen: LastSeen, holder: Document): Promise<boolean | undefined> {
    if (!(await this.knowsPastOf(holder, seen))) return undefined;
    const words = plainWordsIn(wordsOf(ruleAt(seen.place)));
    const documents = [seen.place.document];
    for (const versions of this.all.values()) {
      const blob = versions.blobWhen(seen);
      if (blob === undefined || versions.entry.file === seen.place.document.file) continue;
      const version = await versions.versionOf(blob);
      if (version && words.filter((word) => !version.has(word)).length > MOST_HIDDEN_WORDS) continue;
      const matcher = await version?.matcher();
      if (!matcher) return undefined;
      documents.push(...matcher.documents);
    }
    return hasTwin(documents, seen.place);
  }

  /** Lets go of the versions that were read. */
  forget(): void {
    for (const versions of this.all.values()) versions.forget();
  }

  close(): void {
    for (const reader of this.readers.values()) reader.close();
  }

  /** A shallow clone has all files of each commit that it has, but may lack the day of another checkout's commit. */
  private async knowsPastOf({ file }: Document, seen: LastSeen): Promise<boolean> {
    const real = this.snapshot.workspace.real(file);
    const checkout = checkoutOf(real);
    if (checkout === undefined || (checkout !== seen.checkout && this.filesWithGap.has(file))) return false;
    return (await gitIgnored(checkout, [real])).length === 0;
  }

  private async add(source: Source, checkouts: Map<string, FileHistory>): Promise<void> {
    const { workspace } = this.snapshot;
    let { real } = source;
    const checkout = checkoutOf(real);
    if (checkout !== undefined) {
      const history = getOrAdd(checkouts, checkout, () => new FileHistory(checkout, isSpecFile));
      const versionsAt = (path: string): Promise<FileVersion[]> =>
        history.versionsOf({ path: pathBelow(checkout, path) ?? '.', name: source.name });
      let versions = await versionsAt(real);
      if (versions.length === 0) {
        real = await committedPathOf(source, workspace);
        versions = await versionsAt(real);
      }
      this.addVersions(source, checkout, versions);
    }
    const gap = source.files.length > 0 && (await historyGapOf(real));
    if (!gap) return;
    this.gap ??= {
      path: source.name === '.' ? source.root.folder : prefixOf(source.root.folder) + source.name,
      ...gap,
    };
    for (const file of source.files) this.filesWithGap.add(file);
  }

  private addVersions({ root }: Source, checkout: string, versions: FileVersion[]): void {
    const { workspace, library } = this.snapshot;
    const listed = new Set(library.entries.map(({ file }) => file));
    for (const [relative, own] of groupBy(versions, ({ name }) => name)) {
      const file = prefixOf(root.folder) + relative;
      const isLeftOut = !listed.has(file) && workspace.kindOf(file) !== undefined;
      if (isLeftOut) continue;
      // Each path is catalogued alone, since files that claim one id need not have existed together.
      const [entry] = catalog([{ file, relative }]).entries;
      const blobs = getOrAdd(this.readers, checkout, () => new BlobReader(checkout));
      this.all.set(entry, new Versions(entry, checkout, own, blobs));
    }
  }
}
