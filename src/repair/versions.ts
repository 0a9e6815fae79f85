import { addTo, firstIndex, getOrAdd } from '../collections.ts';
import { Matcher } from '../match/match.ts';
import { ifReadable } from '../problems/problem.ts';
import type { SpecRoot } from '../project/find-specs.ts';
import type { DocumentEntry } from '../spec/document.ts';
import { decoderFor, isSpecFile } from '../spec/formats.ts';
import { parseDocument } from '../spec/parse.ts';
import { decode, type Decoded } from '../text/decode.ts';
import { squeeze } from '../text/strings.ts';
import { git, type BlobReader } from '../workspace/git.ts';

export interface Commit {
  id: string;
  date: string;
  subject: string;
}

export interface Version {
  commit: Commit;
  /** Counts commits back from today. */
  age: number;
  blob: string;
}

export interface LastSeen<Found> {
  found: Found;
  /** The commit of the next version. Absent where the next change is not committed. */
  endedBy?: Commit;
  /** The age of the last commit at which it still stood. */
  lastAge: number;
}

export interface Search<Found> {
  /** Only a version that has them all is parsed. */
  words: string;

  find: (matcher: Matcher) => Found | undefined;
}

const SAMPLES_PER_FILE = 24;

/** Every version of every spec file that was ever below the folder, newest first. */
export async function listVersions({ folder, only = '.' }: SpecRoot): Promise<Map<string, Version[]>> {
  const format = '--format=%x01%h%x01%as%x01%s';
  const flags = [
    '--raw',
    '-z',
    '--no-abbrev',
    '--no-renames',
    '--no-show-signature',
    '--no-color',
    '--relative',
    '--root',
  ];
  const fields = ((await git(folder, 'log', ...flags, format, '--', only)) ?? '').split('\0');
  const versions = new Map<string, Version[]>();
  let commit: Commit | undefined;
  let age = 0;
  for (let at = 0; at < fields.length; at++) {
    const field = fields[at].trim();
    if (field.startsWith('\x01')) {
      const [, id, date, subject] = field.split('\x01');
      commit = { id: id.slice(0, 9), date, subject };
      age++;
    } else if (field.startsWith(':') && commit) {
      const path = fields[++at];
      if (isSpecFile(path)) addTo(versions, path, { commit, age, blob: field.split(' ')[3] });
    }
  }
  return versions;
}

/** Close together at first, since most links broke lately, and then evenly apart. */
function sampledIndexes(count: number): number[] {
  const indexes: number[] = [];
  const widest = Math.ceil(count / SAMPLES_PER_FILE);
  for (let index = 0; index < count - 1; index += Math.min(widest, 1 + (index >> 1))) indexes.push(index);
  return [...indexes, count - 1];
}

/** One version of a file. Whether it has a word is far quicker to tell than to parse it. */
interface Loaded {
  source?: Decoded;
  lowerCase: string;
  has: Map<string, boolean>;
  matcher?: Matcher;
}

/** One file's versions, each read and parsed at most once. */
export class FileHistory {
  private readonly loaded = new Map<number, Loaded>();
  private readonly texts = new Map<number, string>();
  private readonly entry: DocumentEntry;
  private readonly versions: Version[];
  private readonly blobs: BlobReader;

  constructor(entry: DocumentEntry, versions: Version[], blobs: BlobReader) {
    this.entry = entry;
    this.versions = versions;
    this.blobs = blobs;
  }

  /** The newest version in which a search finds something. */
  async newestWith<Found>({ words, find }: Search<Found>): Promise<LastSeen<Found> | undefined> {
    const needed = words.toLowerCase().match(/(?<![\w<])[a-z]{4,}(?![\w<])/g) ?? [];
    const findAt = async (index: number): Promise<Found | undefined> => {
      const matcher = await this.matcherAt(index, needed);
      return matcher && find(matcher);
    };
    let lacks = -1;
    for (let has of sampledIndexes(this.versions.length)) {
      let found = await findAt(has);
      while (found && has - lacks > 1) {
        const middle = (has + lacks) >> 1;
        const closer = await findAt(middle);
        if (closer) [has, found] = [middle, closer];
        else lacks = middle;
      }
      if (found) {
        const next = has > 0 ? this.versions[has - 1] : undefined;
        return { found, endedBy: next?.commit, lastAge: (next?.age ?? 0) + 1 };
      }
      lacks = has;
    }
    return undefined;
  }

  /** The file's text as it was at an age, with single spaces; empty if it did not exist. */
  async textAt(age: number): Promise<string> {
    const index = firstIndex(this.versions, (version) => version.age >= age);
    if (!this.texts.has(index)) {
      const source = index < this.versions.length ? await this.read(index) : undefined;
      this.texts.set(index, squeeze(source?.text ?? ''));
    }
    return this.texts.get(index)!;
  }

  private async read(index: number): Promise<Decoded | undefined> {
    const bytes = await this.blobs.read(this.versions[index].blob);
    try {
      return bytes && (decoderFor(this.entry.file)?.(bytes) ?? { text: decode(bytes) });
    } catch (error) {
      return ifReadable(error);
    }
  }

  /** Undefined where the version lacks one of the words. */
  private async matcherAt(index: number, needed: string[]): Promise<Matcher | undefined> {
    if (!this.loaded.has(index)) {
      const source = await this.read(index);
      this.loaded.set(index, { source, lowerCase: source?.text.toLowerCase() ?? '', has: new Map() });
    }
    const loaded = this.loaded.get(index)!;
    const { source, lowerCase, has } = loaded;
    if (!source || !needed.every((word) => getOrAdd(has, word, () => lowerCase.includes(word)))) return undefined;
    if (!loaded.matcher) {
      const parsed = await parseDocument(this.entry, source).catch(ifReadable);
      loaded.matcher = new Matcher(parsed ? [parsed.document] : []);
    }
    return loaded.matcher;
  }
}
