import { groupBy, memoize } from '../collections.ts';
import type { Matcher } from '../match/match.ts';
import type { Place } from '../match/verdict.ts';
import { catalog, NameIndex } from '../spec/catalog.ts';
import type { DocumentEntry } from '../spec/document.ts';
import type { Address } from '../syntax/link.ts';
import { squeeze } from '../text/strings.ts';
import { BlobReader } from '../workspace/git.ts';
import type { Corpus, Entry } from './corpus.ts';
import { follow, type Successors } from './follow.ts';
import { withPattern } from './readings.ts';
import { FileHistory, listVersions, type Commit, type LastSeen, type Search } from './versions.ts';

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
  for (const { title } of matcher.documents[0]?.sections ?? []) {
    const { place } = matcher.resolve({ ...address, section: title });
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

async function heirsOf(past: LastSeen<Place>, successors: Successors, textThen: TextThen): Promise<Set<Entry>> {
  const old = signatureOf(past.found);
  const likely = [...successors].filter(([, lineage]) => lineage >= LEAST_LINEAGE).sort((a, b) => b[1] - a[1]);
  const heirs = new Set<Entry>();
  for (const [entry, lineage] of likely.slice(0, MOST_HEIRS)) {
    const signature = signatureOf(entry);
    // Text is often copied to its new document some commits before it leaves the old one.
    const isCopy = signature === old || (lineage >= COPY_LINEAGE && entry.document.id !== past.found.document.id);
    const then = isCopy ? '' : await textThen(entry.document.id, past.lastAge);
    if (isCopy || !signature.split('\n').every((text) => then.includes(text))) heirs.add(entry);
  }
  return heirs;
}

async function trailOf(
  address: Address,
  files: FileHistory[],
  corpus: Corpus,
  textThen: TextThen,
): Promise<Trail | undefined> {
  const lastResolved = (some: Address): Promise<LastSeen<Place> | undefined> =>
    newestIn(files, {
      words: `${some.section ?? ''} ${some.pattern}`,
      find: (matcher) => matcher.resolve(some).place,
    });
  const whole = await lastResolved(address);
  // Where the keyphrases never matched, the section's fate still says where to look.
  const past = whole ?? (address.pattern ? await lastResolved(withPattern(address, '')) : undefined);
  if (!past) return undefined;
  const successors = follow(corpus, past.found);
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
  };
}

/** Finds where each address last resolved in the git history of `folder`, and follows that text to today. */
export async function findTrails(
  folder: string,
  addresses: Address[],
  corpus: Corpus,
  signal?: AbortSignal,
): Promise<Map<Address, Trail | undefined>> {
  const trails = new Map<Address, Trail | undefined>();
  const versions = addresses.length > 0 ? await listVersions(folder) : undefined;
  if (!versions?.size) return trails;

  // Each path is catalogued alone, since files that claim one id need not have existed together.
  const names = new NameIndex(
    [...versions.keys()].flatMap((relative) => catalog([{ file: relative, relative }]).entries),
  );
  const blobs = new BlobReader(folder);
  const historyOf = (entry: DocumentEntry): FileHistory => new FileHistory(entry, versions.get(entry.relative)!, blobs);
  const keptHistoryOf = memoize(historyOf);
  const textThen: TextThen = async (document, age) => {
    let text = '';
    for (const entry of names.find(document).entries) text += await keptHistoryOf(entry).textAt(age);
    return text;
  };
  try {
    for (const [name, group] of groupBy(addresses, ({ document }) => document)) {
      const files = names.find(name).entries.map(historyOf);
      for (const address of group) {
        signal?.throwIfAborted();
        trails.set(address, await trailOf(address, files, corpus, textThen));
      }
    }
  } finally {
    blobs.close();
  }
  return trails;
}
