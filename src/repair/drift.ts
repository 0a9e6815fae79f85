import { diffArrays } from 'diff';
import { groupBy, memoize } from '../input/collections.ts';
import { BlobReader, git } from '../input/git.ts';
import { InputError } from '../input/problem.ts';
import { extensionOf } from '../input/walk.ts';
import { Matcher } from '../match/match.ts';
import { targetOf, type Place, type Target, type Verdict } from '../match/verdict.ts';
import { catalog, NameIndex } from '../spec/catalog.ts';
import type { Document } from '../spec/document.ts';
import { SPEC_EXTENSIONS } from '../spec/formats.ts';
import { plainParagraph } from '../spec/plain.ts';
import { parseIfReadable } from './versions.ts';

/** A linked paragraph that is not what it was at an earlier revision. */
export interface Drift {
  /** `moved`: the links now land on another paragraph than they did. */
  kind: 'changed' | 'moved';
  target: Target;
  /** The paragraph's lines at the earlier revision. */
  was: Target;
  /** Words, with `[-removed-]` and `{+added+}` ones marked. */
  diff: string;
  tests: { file: string; line: number; snippetEnd: number }[];
}

const CONTEXT_WORDS = 8;

function wordDiff(before: string, after: string): string {
  const parts = diffArrays(before.split(' '), after.split(' '), { maxEditLength: 2000 });
  if (!parts) return `[-${before}-] {+${after}+}`;
  const shown = parts.map(({ value, added, removed }, index) => {
    if (added || removed) return added ? `{+${value.join(' ')}+}` : `[-${value.join(' ')}-]`;
    if (value.length <= 2 * CONTEXT_WORDS + 1) return value.join(' ');
    const [head, tail] = [
      index > 0 ? value.slice(0, CONTEXT_WORDS) : [],
      index < parts.length - 1 ? value.slice(-CONTEXT_WORDS) : [],
    ];
    return [...head, '…', ...tail].join(' ');
  });
  return shown.join(' ');
}

async function documentsAt(folder: string, revision: string, names: string[]): Promise<Document[]> {
  const commit = await git(folder, 'rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`);
  const listing = commit && (await git(folder, 'ls-tree', '-r', '-z', commit.trim()));
  if (listing === undefined)
    throw new InputError(`--since ${revision}: ${folder} is not in a git checkout that has this revision`);
  const rows = [...listing.matchAll(/\d+ blob (\w+)\t([^\0]+)/g)].filter(([, , path]) =>
    SPEC_EXTENSIONS.has(extensionOf(path)),
  );
  const blobIds = new Map(rows.map(([, id, path]) => [path, id]));
  const index = new NameIndex(
    catalog(
      [...blobIds.keys()].map((relative) => ({ file: `${folder}/${relative}`, relative })),
      [],
    ),
  );
  const blobs = new BlobReader(folder);
  try {
    const documents: Document[] = [];
    for (const entry of new Set(names.flatMap((name) => index.find(name).entries))) {
      const bytes = await blobs.read(blobIds.get(entry.relative)!);
      if (bytes) documents.push(...(await parseIfReadable(entry, bytes)));
    }
    return documents;
  } finally {
    blobs.close();
  }
}

const textAt = ({ document, paragraph }: Place): string => plainParagraph(document, paragraph!);

const allTexts = memoize(
  (document: Document) =>
    new Set(
      document.sections.flatMap(({ paragraphs }) => paragraphs.map((paragraph) => plainParagraph(document, paragraph))),
    ),
);

/** The linked paragraphs whose words differ from those at a git revision of the specs. */
export async function findDrift(folder: string, revision: string, verdicts: Verdict[]): Promise<Drift[]> {
  const linked = verdicts.filter(({ place }) => place?.paragraph);
  const earlier = new Matcher(
    await documentsAt(
      folder,
      revision,
      linked.map(({ link }) => link.document),
    ),
  );
  const pairs = linked.flatMap(({ link, place }) => {
    const was = earlier.resolve(link).place;
    return was?.paragraph && textAt(was) !== textAt(place!) ? [{ link, was, now: place! }] : [];
  });
  const groups = groupBy(pairs, ({ was, now }) => JSON.stringify([targetOf(was), targetOf(now)]));
  return [...groups.values()].map((group) => {
    const [{ was, now }] = group;
    const moved = allTexts(now.document).has(textAt(was)) || allTexts(was.document).has(textAt(now));
    return {
      kind: moved ? 'moved' : 'changed',
      target: targetOf(now),
      was: targetOf(was),
      diff: wordDiff(textAt(was), textAt(now)),
      tests: group.map(({ link: { file, line, snippetEnd } }) => ({ file, line, snippetEnd })),
    };
  });
}
