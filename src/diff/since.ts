import { warning, type Problem } from '../problems/problem.ts';
import { snapshotAt } from '../project/past.ts';
import type { Snapshot } from '../project/project.ts';
import { ruleAt } from '../rule/rule.ts';
import type { Link } from '../syntax/link.ts';
import { pathBelow } from '../text/paths.ts';
import { findDrift, type Drift } from './drift.ts';
import { asPresent, Versions } from './versions.ts';

/** The links that lead to what has become of the rule of the link that they replaced. Its changes are theirs. */
function followedLinks(versions: Versions): Set<Link> {
  const followed = new Set<Link>();
  for (const { was, now } of versions.successions()) {
    if (!was.place || !now?.place || was.link.text === now.link.text) continue;
    const heir = versions.counterparts().of(was.place);
    if (heir && ruleAt(heir) === ruleAt(now.place)) followed.add(now.link);
  }
  return followed;
}

/** What `--since` reports. As a gate, it takes a linked document that the revision lacks for unknown, and not for new. */
export async function driftSince(
  snapshot: Snapshot,
  revision: string,
): Promise<{ drift: Drift[]; problems: Problem[] }> {
  const past = await snapshotAt(snapshot, revision, 'all');
  const wasThere = ({ document }: Link): boolean => past.snapshot.matcher.names.find(document).entries.length > 0;
  const versions = new Versions(past, asPresent(snapshot));
  const toNew = snapshot.verdicts.map(({ link }) => link).filter((link) => !wasThere(link));
  const followed = toNew.length > 0 ? followedLinks(versions) : new Set();
  const lacking = toNew.filter((link) => !followed.has(link));
  const documents = new Set(lacking.flatMap(({ document }) => snapshot.matcher.names.find(document).entries));
  const problems = [...documents].map(
    ({ file }) =>
      past.problems.find((problem) => pathBelow(problem.file ?? '.', file) !== undefined) ??
      warning('no-earlier-version', `its changes since ${revision} are unknown: no such document was found then`, file),
  );
  return { drift: await findDrift(versions, wasThere), problems };
}
