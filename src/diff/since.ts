import { warning, type Problem } from '../problems/problem.ts';
import { snapshotAt } from '../project/past.ts';
import type { Snapshot } from '../project/project.ts';
import type { Link } from '../syntax/link.ts';
import { pathBelow } from '../text/paths.ts';
import { findDrift, type Drift } from './drift.ts';
import { asPresent, Versions } from './versions.ts';

/** What `--since` reports. As a gate, it takes a linked document that the revision lacks for unknown, and not for new. */
export async function driftSince(
  snapshot: Snapshot,
  revision: string,
): Promise<{ drift: Drift[]; problems: Problem[] }> {
  const past = await snapshotAt(snapshot, revision, 'all');
  const wasThere = ({ document }: Link): boolean => past.snapshot.matcher.names.find(document).entries.length > 0;
  const lacking = snapshot.verdicts.map(({ link }) => link).filter((link) => !wasThere(link));
  const documents = new Set(lacking.flatMap(({ document }) => snapshot.matcher.names.find(document).entries));
  const problems = [...documents].map(
    ({ file }) =>
      past.problems.find((problem) => pathBelow(problem.file ?? '.', file) !== undefined) ??
      warning('no-earlier-version', `its changes since ${revision} are unknown: no such document was found then`, file),
  );
  return { drift: await findDrift(new Versions(past, asPresent(snapshot)), wasThere), problems };
}
