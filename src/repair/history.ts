import { memoize } from '../collections.ts';
import { sectionAnchor } from '../match/anchors.ts';
import type { Matcher } from '../match/match.ts';
import type { Place } from '../match/verdict.ts';
import { catalog, NameIndex } from '../spec/catalog.ts';
import type { Document, DocumentEntry } from '../spec/document.ts';
import { plainParagraph } from '../spec/plain.ts';
import type { Address } from '../syntax/link.ts';
import { prefixOf } from '../text/paths.ts';
import { squeeze } from '../text/strings.ts';
import { BlobReader } from '../workspace/git.ts';
import type { WordIndex, Entry } from '../search/word-index.ts';
import { follow, type Successors } from './follow.ts';
import { withPattern } from './readings.ts';
import { FileHistory, type Commit, type LastSeen, type Search, type Version } from './versions.ts';

/** What git history says of a broken link. */
export interface Trail {
  /** Whether the whole link once resolved, and not only its section. */
  isWhole: boolean;
  isGone: boolean;
  successors: Successors;
  /** The successors that can be the old text itself, rather than something like it that stood beside it all along. */
  heirs: Set<Entry>;
  /** The commit that broke the link or, where the text is gone, that removed it. */
  commit?: Commit;
  /** The words of the paragraph that the link last landed on. */
  oldText?: string;
  /** All the specs as they were then. */
  textsThen: () => Promise<string[]>;
}

/** Below this, no text of today is what the old one became. */
const LEAST_LINEAGE = 0.35;
const COPY_LINEAGE = 0.8;
const MOST_HEIRS = 4;

type TextThen = (document: string, age: number) => Promise<string>;

/** A document may have had several file names. */
async function newestIn(files: FileHistory[], search: Search<Place>): Promise<LastSeen<Place> | undefined> {
  let newest: LastSeen<Place> | undefined;
  for (const file of files) {
    const seen = await file.newestWith(search);
    if (seen && seen.lastAge < (newest?.lastAge ?? Infinity)) newest = seen;
  }
  return newest;
}

/** Where the keyphrases stand, other than in text that is still there today. */
function inAnySection(matcher: Matcher, address: Address, survivors: Set<string>): Place | undefined {
  const [document] = matcher.documents;
  for (const section of document?.sections ?? []) {
    const { place } = matcher.resolve({
      ...address,
      section: address.byAnchor ? sectionAnchor(document, section) : section.title,
    });
    if (place && !survivors.has(signatureOf(place))) return place;
  }
  return undefined;
}

/** What tells a paragraph from its twins: a term or a heading has too few words, so the text below it comes too. */
function signatureOf({ section, paragraph }: Omit<Place, 'document'>): string {
  const below = section!.paragraphs.slice(paragraph ? section!.paragraphs.indexOf(paragraph) + 1 : 0);
  const body =
    !paragraph || paragraph.node.type === 'term'
      ? below.filter(({ node }) => !/term|directive/.test(node.type)).slice(0, 2)
      : [];
  return [paragraph?.source ?? section!.title, ...body.map(({ source }) => source)].map(squeeze).join('\n');
}

/** Whether an earlier version had a paragraph under the same heading, whatever has become of the text below it. */
function stoodIn(earlier: Document, { section, paragraph }: Entry): boolean {
  const namesakes = earlier.sections.filter(({ title }) => title === section.title);
  return namesakes.some(({ paragraphs }) => paragraphs.some(({ source }) => source === paragraph?.source));
}

async function heirsOf(past: LastSeen<Place>, successors: Successors, textThen: TextThen): Promise<Set<Entry>> {
  const { document, section } = past.found;
  const old = signatureOf(past.found);
  const likely = [...successors].filter(([, lineage]) => lineage >= LEAST_LINEAGE).sort((a, b) => b[1] - a[1]);
  const heirs = new Set<Entry>();
  for (const [entry, lineage] of likely.slice(0, MOST_HEIRS)) {
    const signature = signatureOf(entry);
    // Text is often copied to its new document some commits before it leaves the old one.
    const isCopy = entry.document.id !== document.id && (signature === old || lineage >= COPY_LINEAGE);
    const isSameDocument = entry.document.id === document.id;
    if (isSameDocument && entry.section.title !== section!.title && stoodIn(document, entry)) continue;
    let then = isCopy ? '' : await textThen(entry.document.id, past.lastAge);
    // What is left of the old text itself is no twin of it.
    if (isSameDocument) for (const part of old.split('\n')) then = then.replace(part, '');
    const staysPut = isSameDocument && entry.section.title === section!.title && signature === old;
    if (isCopy || staysPut || !signature.split('\n').every((text) => then.includes(text))) heirs.add(entry);
  }
  return heirs;
}

async function trailOf(
  address: Address,
  files: FileHistory[],
  wordIndex: WordIndex,
  textThen: TextThen,
  allThen: (age: number) => Promise<string[]>,
): Promise<Trail | undefined> {
  const lastResolved = (some: Address): Promise<LastSeen<Place> | undefined> =>
    newestIn(files, {
      words: `${some.byAnchor ? '' : (some.section ?? '')} ${some.pattern}`,
      find: (matcher) => matcher.resolve(some).place,
    });
  const whole = await lastResolved(address);
  // Where the keyphrases never matched, the section's fate still says where to look.
  const past = whole ?? (address.pattern ? await lastResolved(withPattern(address, '')) : undefined);
  if (!past) return undefined;
  const successors = follow(wordIndex, past.found);
  const heirs = await heirsOf(past, successors, textThen);
  const isGone = whole !== undefined && heirs.size === 0;
  const survivors = new Set(isGone ? [...successors.keys()].map((entry) => signatureOf(entry)) : []);
  // The text may have stood under another heading for a while after the link broke.
  const last =
    isGone && address.pattern
      ? await newestIn(files, { words: address.pattern, find: (matcher) => inAnySection(matcher, address, survivors) })
      : undefined;
  return {
    isWhole: whole !== undefined,
    isGone,
    successors,
    heirs,
    commit: (last && last.lastAge < past.lastAge ? last : past).endedBy,
    oldText: whole?.found.paragraph && plainParagraph(whole.found.document, whole.found.paragraph),
    textsThen: () => allThen(past.lastAge),
  };
}

/** The git history of a folder of specs. It holds a process until it is closed. */
export class History {
  private readonly entries: DocumentEntry[];
  private readonly names: NameIndex<DocumentEntry>;
  private readonly blobs: BlobReader;
  private readonly historyOf: (entry: DocumentEntry) => FileHistory;
  private readonly keptHistoryOf: (entry: DocumentEntry) => FileHistory;
  /** Parsed versions take much memory, so only those of one document are kept. */
  private latest?: { name: string; files: FileHistory[] };

  constructor(folder: string, versions: Map<string, Version[]>) {
    // Each path is catalogued alone, since files that claim one id need not have existed together.
    this.entries = [...versions.keys()].flatMap(
      (relative) => catalog([{ file: prefixOf(folder) + relative, relative }]).entries,
    );
    this.names = new NameIndex(this.entries);
    this.blobs = new BlobReader(folder);
    this.historyOf = (entry) => new FileHistory(entry, versions.get(entry.relative)!, this.blobs);
    this.keptHistoryOf = memoize(this.historyOf);
  }

  /** Finds where an address last resolved, and follows that text to today. */
  trailOf(address: Address, wordIndex: WordIndex): Promise<Trail | undefined> {
    const name = address.document;
    if (this.latest?.name !== name) this.latest = { name, files: this.names.find(name).entries.map(this.historyOf) };
    const textThen: TextThen = async (id, age) => (await this.textsAt(this.names.find(id).entries, age)).join('');
    return trailOf(address, this.latest.files, wordIndex, textThen, (age) => this.textsAt(this.entries, age));
  }

  close(): void {
    this.blobs.close();
  }

  private async textsAt(entries: DocumentEntry[], age: number): Promise<string[]> {
    const texts: string[] = [];
    for (const entry of entries) texts.push(await this.keptHistoryOf(entry).textAt(age));
    return texts;
  }
}
