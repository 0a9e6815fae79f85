import type { Replacement } from '../edit/wanted.ts';
import { compareWithLock } from '../lock/compare.ts';
import type { CheckOptions } from '../project/options.ts';
import type { Snapshot } from '../project/project.ts';
import type { LinkReport } from '../report/report.ts';
import { syntaxOf } from '../syntax/syntaxes.ts';
import { reportOn } from './report.ts';

/** A mended link keeps its entry in the lock, so it still fails where its rule has changed. */
export async function stillChanged(
  mended: Replacement[],
  snapshot: Snapshot,
  options: CheckOptions,
): Promise<LinkReport[]> {
  const { lock, matcher } = snapshot;
  const locked = mended.filter(({ old }) => lock?.acceptedFor(old));
  if (!lock || locked.length === 0) return [];
  const verdicts = locked.map(({ old, link }) => ({ ...matcher.resolve(syntaxOf(link).read(link)), link: old }));
  const { links } = await reportOn(
    { ...snapshot, verdicts, unaccepted: compareWithLock(lock, verdicts, matcher) },
    options,
    [],
  );
  return links.map((report, index) => ({ ...report, text: locked[index].link })).filter(({ changed }) => changed);
}
