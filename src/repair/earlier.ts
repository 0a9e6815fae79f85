import type { Matcher } from '../match/match.ts';
import { warning, type Problem } from '../problems/problem.ts';
import { snapshotAt, type Past } from '../project/past.ts';
import type { Snapshot } from '../project/project.ts';
import type { Link } from '../syntax/link.ts';

/** The specs and links at a git revision. */
export interface Earlier {
  matcher: Matcher;
  /** Those of the tests that have changed since, at the lines that they have today. */
  links: Link[];
  /** Whether a document cannot be had, so that nothing is known of its changes. */
  lacks(name: string): boolean;
  problems: Problem[];
}

const isIn = (some: Link[], { text }: Link): boolean => some.some((link) => link.text === text);

/** A link that has changed since is shown at the link of today that stands closest to its old line. */
function linksThen({ tests }: Snapshot, past: Past): Link[] {
  const before = new Map(past.snapshot.tests.map(({ file, links }) => [past.pathToday(file), links]));
  return tests.flatMap(({ file, links }) => {
    const old = before.get(file) ?? [];
    const fresh = links.filter((link) => !isIn(old, link));
    return old
      .filter((link) => !isIn(links, link))
      .map((link) => {
        const distanceTo = ({ line }: Link): number => Math.abs(line - link.line);
        const { line, snippetEnd } = fresh.toSorted((a, b) => distanceTo(a) - distanceTo(b)).at(0) ?? link;
        return { ...link, file, line, snippetEnd };
      });
  });
}

export async function readEarlier(snapshot: Snapshot, revision: string): Promise<Earlier> {
  const past = await snapshotAt(snapshot, revision, 'all');
  const { matcher } = past.snapshot;
  const lacks = (name: string): boolean => matcher.names.find(name).entries.length === 0;
  const names = snapshot.verdicts.map(({ link }) => link.document).filter(lacks);
  const linked = new Set(names.flatMap((name) => snapshot.matcher.names.find(name).entries));
  const problems = [...linked].map(
    ({ file }) =>
      past.problems.find((problem) => file.startsWith(problem.file ?? '')) ??
      warning('no-earlier-version', `its changes since ${revision} are unknown: no such document was found then`, file),
  );
  return { matcher, links: linksThen(snapshot, past), lacks, problems };
}
