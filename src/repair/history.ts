import { addTo, groupBy } from '../input/collections.ts';
import { BlobReader, git } from '../input/git.ts';
import { InputError } from '../input/problem.ts';
import { extensionOf } from '../input/walk.ts';
import { Matcher } from '../match/match.ts';
import type { Place } from '../match/verdict.ts';
import type { Address } from '../scan/link.ts';
import { catalog, NameIndex } from '../spec/catalog.ts';
import type { Document, DocumentEntry } from '../spec/document.ts';
import { SPEC_EXTENSIONS } from '../spec/formats.ts';
import { parseDocument } from '../spec/parse.ts';
import { withPattern } from './readings.ts';

export interface Commit {
  id: string;
  date: string;
  subject: string;
}

interface Version {
  commit: Commit;
  /** Counts commits back from today. */
  age: number;
  blob: string;
}

/** Where a link last resolved. */
export interface Past {
  place: Place;
  age: number;
  /** Absent where the change is not committed yet. */
  brokenBy?: Commit;
}

const SAMPLES_PER_FILE = 40;

/** Every version of every spec file that was ever below the folder, newest first. */
async function listVersions(folder: string): Promise<Map<string, Version[]>> {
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
  const fields = ((await git(folder, 'log', ...flags, format, '--', '.')) ?? '').split('\0');
  const versions = new Map<string, Version[]>();
  let commit: Commit | undefined;
  for (let at = 0; at < fields.length; at++) {
    const field = fields[at].trim();
    if (field.startsWith('\x01')) {
      const [, id, date, subject] = field.split('\x01');
      commit = { id: id.slice(0, 9), date, subject };
    } else if (field.startsWith(':') && commit) {
      const path = fields[++at];
      if (SPEC_EXTENSIONS.has(extensionOf(path))) addTo(versions, path, { commit, age: at, blob: field.split(' ')[3] });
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

/** One file's versions, each read and parsed at most once. */
class FileHistory {
  private readonly matchers = new Map<number, Matcher>();
  private readonly contents = new Map<number, { bytes?: Buffer; lowerCase: string }>();
  private readonly entry: DocumentEntry;
  private readonly versions: Version[];
  private readonly blobs: BlobReader;

  constructor(entry: DocumentEntry, versions: Version[], blobs: BlobReader) {
    this.entry = entry;
    this.versions = versions;
    this.blobs = blobs;
  }

  async lastResolved(address: Address): Promise<Past | undefined> {
    let newer = -1;
    for (const sample of sampledIndexes(this.versions.length)) {
      if (await this.resolve(address, sample)) {
        const index = await this.newestWhere(newer, sample, async (at) => Boolean(await this.resolve(address, at)));
        const { age } = this.versions[index];
        return { place: (await this.resolve(address, index))!, age, brokenBy: this.versions[index - 1]?.commit };
      }
      newer = sample;
    }
    return undefined;
  }

  /** The commit after which no section of the file had the link's keyphrases. */
  async removal(address: Address, past: Past): Promise<Commit | undefined> {
    if (address.keyphrases.length === 0) return past.brokenBy;
    const standsAnywhere = async (index: number): Promise<boolean> => {
      const matcher = await this.matcherAt(address.pattern, index);
      return Boolean(
        matcher?.documents[0]?.sections.some(({ title }) => matcher.resolve({ ...address, section: title }).place),
      );
    };
    const known = this.versions.findIndex(({ age }) => age === past.age);
    return this.versions[(await this.newestWhere(-1, known, standsAnywhere)) - 1]?.commit;
  }

  /** Bisects between a version that fails and an older one that passes. */
  private async newestWhere(fails: number, passes: number, test: (index: number) => Promise<boolean>): Promise<number> {
    while (passes - fails > 1) {
      const middle = (passes + fails) >> 1;
      if (await test(middle)) passes = middle;
      else fails = middle;
    }
    return passes;
  }

  private async resolve(address: Address, index: number): Promise<Place | undefined> {
    return (await this.matcherAt(`${address.section ?? ''} ${address.pattern}`, index))?.resolve(address).place;
  }

  /** Undefined where the version lacks one of the words, which is far quicker to tell than to parse it. */
  private async matcherAt(words: string, index: number): Promise<Matcher | undefined> {
    if (!this.contents.has(index)) {
      const bytes = await this.blobs.read(this.versions[index].blob);
      this.contents.set(index, {
        bytes,
        lowerCase: bytes?.toString('latin1').replaceAll('\0', '').toLowerCase() ?? '',
      });
    }
    const { bytes, lowerCase } = this.contents.get(index)!;
    const needed = words.toLowerCase().match(/(?<![\w<])[a-z]{4,}(?![\w<])/g) ?? [];
    if (!bytes || !needed.every((word) => lowerCase.includes(word))) return undefined;
    if (!this.matchers.has(index)) this.matchers.set(index, new Matcher(await parseIfReadable(this.entry, bytes)));
    return this.matchers.get(index);
  }
}

export async function parseIfReadable(entry: DocumentEntry, bytes: Buffer): Promise<Document[]> {
  try {
    return [await parseDocument(entry, bytes, [])];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Tells `visit` where each address last resolved in the specs' git history. Without git it does nothing. */
export async function searchHistory(
  folder: string,
  addresses: Address[],
  visit: (address: Address, past: Past, findRemoval: () => Promise<Commit | undefined>) => Promise<void>,
): Promise<void> {
  const versions = addresses.length > 0 ? await listVersions(folder) : new Map<string, Version[]>();
  if (versions.size === 0) return;
  // Each path is catalogued alone, since files that claim one id need not have existed together.
  const names = new NameIndex([...versions.keys()].flatMap((relative) => catalog([{ file: relative, relative }], [])));
  const searches = addresses.flatMap((address) =>
    names.find(address.document).entries.map((entry) => ({ address, entry })),
  );
  const blobs = new BlobReader(folder);
  try {
    for (const [entry, group] of groupBy(searches, (search) => search.entry)) {
      const history = new FileHistory(entry, versions.get(entry.relative)!, blobs);
      for (const { address } of group) {
        // Where the keyphrases never matched, the section's fate still says where to look.
        const section = withPattern(address, '');
        const past =
          (await history.lastResolved(address)) ?? (address.pattern ? await history.lastResolved(section) : undefined);
        if (past) await visit(address, past, () => history.removal(past.place.paragraph ? address : section, past));
      }
    }
  } finally {
    blobs.close();
  }
}
