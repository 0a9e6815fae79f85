import { groupBy } from '../input/collections.ts';
import { BlobReader } from '../input/git.ts';
import type { Matcher } from '../match/match.ts';
import type { Place } from '../match/verdict.ts';
import type { Address } from '../scan/link.ts';
import { catalog, NameIndex } from '../spec/catalog.ts';
import type { Corpus } from './corpus.ts';
import { follow, type Successors } from './follow.ts';
import { withPattern } from './readings.ts';
import { FileHistory, listVersions, type Commit, type Search, type Sighting } from './versions.ts';

/** What git history says of a broken link. */
export interface Trail {
  /** Whether the whole link once resolved, and not only its section. */
  isWhole: boolean;
  isGone: boolean;
  successors: Successors;
  /** The commit that broke the link or, where the text is gone, that removed it. */
  commit?: Commit;
}

/** Below this, no text of today is what the old one became. */
const LEAST_LINEAGE = 0.35;

/** A document may have had several file names. */
async function newestIn(files: FileHistory[], search: Search<Place>): Promise<Sighting<Place> | undefined> {
  let newest: Sighting<Place> | undefined;
  for (const file of files) {
    const sighting = await file.newestWith(search);
    if (sighting && sighting.age < (newest?.age ?? Infinity)) newest = sighting;
  }
  return newest;
}

function inAnySection(matcher: Matcher, address: Address): Place | undefined {
  for (const { title } of matcher.documents[0]?.sections ?? []) {
    const { place } = matcher.resolve({ ...address, section: title });
    if (place) return place;
  }
  return undefined;
}

async function trailOf(
  address: Address,
  files: FileHistory[],
  sections: string[],
  corpus: Corpus,
): Promise<Trail | undefined> {
  const lastResolved = (some: Address): Promise<Sighting<Place> | undefined> =>
    newestIn(files, {
      words: `${some.section ?? ''} ${some.pattern}`,
      sections,
      find: (matcher) => matcher.resolve(some).place,
    });
  const whole = await lastResolved(address);
  // Where the keyphrases never matched, the section's fate still says where to look.
  const past = whole ?? (address.pattern ? await lastResolved(withPattern(address, '')) : undefined);
  if (!past) return undefined;
  const successors = follow(corpus, past.found);
  const isGone = whole !== undefined && ![...successors.values()].some((lineage) => lineage >= LEAST_LINEAGE);
  // The text may have stood under another heading for a while after the link broke.
  const last =
    isGone && address.pattern
      ? await newestIn(files, { words: address.pattern, find: (matcher) => inAnySection(matcher, address) })
      : undefined;
  return {
    isWhole: whole !== undefined,
    isGone,
    successors,
    commit: (last && last.age < past.age ? last : past).endedBy,
  };
}

/** Finds where each address last resolved in the git history of `folder`, and follows that text to today. */
export async function findTrails(
  folder: string,
  addresses: Address[],
  corpus: Corpus,
): Promise<Map<Address, Trail | undefined>> {
  const trails = new Map<Address, Trail | undefined>();
  const versions = addresses.length > 0 ? await listVersions(folder) : undefined;
  if (!versions?.size) return trails;

  // Each path is catalogued alone, since files that claim one id need not have existed together.
  const names = new NameIndex([...versions.keys()].flatMap((relative) => catalog([{ file: relative, relative }], [])));
  const blobs = new BlobReader(folder);
  try {
    for (const [name, group] of groupBy(addresses, ({ document }) => document)) {
      const files = names
        .find(name)
        .entries.map((entry) => new FileHistory(entry, versions.get(entry.relative)!, blobs));
      const sections = [...new Set(group.flatMap(({ section }) => section ?? []))];
      for (const address of group) trails.set(address, await trailOf(address, files, sections, corpus));
    }
  } finally {
    blobs.close();
  }
  return trails;
}
