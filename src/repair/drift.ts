import { diffArrays } from 'diff';
import { groupBy, memoize } from '../collections.ts';
import { Matcher } from '../match/match.ts';
import { targetOf, type Place, type Target } from '../match/verdict.ts';
import { InputError } from '../problems/problem.ts';
import { Project, type Snapshot } from '../project/project.ts';
import type { Document } from '../spec/document.ts';
import { isSpecFile } from '../spec/formats.ts';
import { plainParagraph } from '../spec/plain.ts';
import { BlobReader } from '../workspace/git.ts';
import { RevisionWorkspace } from '../workspace/revision.ts';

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

async function matcherAt(folder: string, revision: string, names: string[], signal?: AbortSignal): Promise<Matcher> {
  const blobs = new BlobReader(folder);
  try {
    const workspace = await RevisionWorkspace.at(revision, folder, blobs);
    if (!workspace)
      throw new InputError(`--since ${revision}: ${folder} is not in a git checkout that has this revision`);
    if (workspace.list(folder, { wants: isSpecFile }).files.length === 0) return new Matcher([]);
    return await new Project(workspace, { podDir: folder, signal }).matcherOn(names);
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
export async function findDrift(
  { library, verdicts }: Snapshot,
  revision: string,
  signal?: AbortSignal,
): Promise<Drift[]> {
  const linked = verdicts.filter(({ place }) => place?.paragraph);
  const earlier = await matcherAt(
    library.folder,
    revision,
    linked.map(({ link }) => link.document),
    signal,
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
