import { firstIndex, getOrAdd } from '../collections.ts';
import { Matcher } from '../match/match.ts';
import type { Place } from '../match/verdict.ts';
import { ifReadable } from '../problems/problem.ts';
import type { DocumentEntry } from '../spec/document.ts';
import { decoderFor } from '../spec/formats.ts';
import { parseDocument } from '../spec/parse.ts';
import { decode, type Decoded } from '../text/decode.ts';
import type { Commit, FileVersion } from '../workspace/file-history.ts';
import type { BlobReader } from '../workspace/git.ts';

/** A place in the last version of a document that had it. */
export interface LastSeen {
  place: Place;
  /** The checkout that has this version. */
  checkout: string;
  /** The commit of the next version. Absent where the next change is not committed. */
  endedBy?: Commit;
}

export interface Search {
  /** Only a version that has all of these words is parsed. */
  words: string;
  find: (matcher: Matcher) => Place | undefined;
}

const SAMPLES_PER_FILE = 24;
/** A word that any markup leaves as it is. In Pod, a letter before `<` is markup. */
const PLAIN_WORD = /(?<![\w<])[a-z]{4,}(?![\w<])/g;

export function plainWordsIn(text: string): string[] {
  return [...new Set(text.toLowerCase().match(PLAIN_WORD))];
}

/** Close together at first, since most links broke lately, and then evenly apart. */
function sampledIndexes(count: number): number[] {
  const indexes: number[] = [];
  const widestStep = Math.ceil(count / SAMPLES_PER_FILE);
  for (let index = 0; index < count - 1; index += Math.min(widestStep, 1 + Math.floor(index / 2))) indexes.push(index);
  return [...indexes, count - 1];
}

/** One version of a document. Whether it has a word is far quicker to tell than to parse it. */
class Version {
  private readonly entry: DocumentEntry;
  private readonly source: Decoded;
  private readonly lowerCase: string;
  private readonly known = new Map<string, boolean>();
  private parsed?: Promise<Matcher | undefined>;

  constructor(entry: DocumentEntry, source: Decoded) {
    this.entry = entry;
    this.source = source;
    this.lowerCase = source.text.toLowerCase();
  }

  has(word: string): boolean {
    return getOrAdd(this.known, word, () => this.lowerCase.includes(word));
  }

  /** Undefined where it cannot be parsed. */
  matcher(): Promise<Matcher | undefined> {
    this.parsed ??= parseDocument(this.entry, this.source).then(({ document }) => new Matcher([document]), ifReadable);
    return this.parsed;
  }
}

/** The versions that one document has in git, each read and parsed when it is first needed. */
export class Versions {
  readonly entry: DocumentEntry;
  readonly checkout: string;
  /** Newest first. */
  private readonly listed: FileVersion[];
  private readonly blobs: BlobReader;
  private readonly read = new Map<string, Promise<Version | undefined>>();

  constructor(entry: DocumentEntry, checkout: string, listed: FileVersion[], blobs: BlobReader) {
    this.entry = entry;
    this.checkout = checkout;
    // A file that moves is gone from one path and new at another in the same commit.
    const sorted = listed.toSorted((a, b) => a.commit.age - b.commit.age || Number(!a.blob) - Number(!b.blob));
    this.listed = sorted.filter(({ commit }, index) => commit.age !== sorted[index - 1]?.commit.age);
    this.blobs = blobs;
  }

  /** The newest version in which a search finds something. Versions are sampled, so a short spell can be missed. */
  async newestWith({ words, find }: Search): Promise<LastSeen | undefined> {
    const needed = plainWordsIn(words);
    const findAt = async (index: number): Promise<Place | undefined> => {
      const version = await this.versionOf(this.listed[index].blob);
      const matcher = version && needed.every((word) => version.has(word)) ? await version.matcher() : undefined;
      return matcher && find(matcher);
    };
    let lacks = -1;
    for (let has of sampledIndexes(this.listed.length)) {
      let place = await findAt(has);
      while (place && has - lacks > 1) {
        const middle = Math.floor((has + lacks) / 2);
        const newer = await findAt(middle);
        if (newer) [has, place] = [middle, newer];
        else lacks = middle;
      }
      if (place) return { place, checkout: this.checkout, endedBy: this.listed[has - 1]?.commit };
      lacks = has;
    }
    return undefined;
  }

  /** The blob that the document had when a place was last seen. Between two checkouts, only the clock can tell. */
  blobWhen({ checkout, endedBy }: LastSeen): string | undefined {
    if (!endedBy) return this.listed[0].blob;
    if (checkout !== this.checkout) return this.listed.find(({ commit }) => commit.time <= endedBy.time)?.blob;
    return this.listed.at(firstIndex(this.listed, ({ commit }) => commit.age > endedBy.age))?.blob;
  }

  /** Undefined where there is no such version, or git cannot give it. */
  async versionOf(blob: string | undefined): Promise<Version | undefined> {
    return blob === undefined ? undefined : getOrAdd(this.read, blob, () => this.load(blob).catch(ifReadable));
  }

  /** Parsed versions take much memory. */
  forget(): void {
    this.read.clear();
  }

  private async load(blob: string): Promise<Version | undefined> {
    const bytes = await this.blobs.read(blob);
    if (!bytes) return undefined;
    return new Version(this.entry, decoderFor(this.entry.file)?.(bytes) ?? { text: decode(bytes) });
  }
}
