import { groupBy } from '../collections.ts';
import type { Verdict } from '../match/verdict.ts';
import type { Problem } from '../problems/problem.ts';
import type { InputOptions } from '../project/options.ts';
import { pacer } from '../project/pace.ts';
import type { Snapshot } from '../project/project.ts';
import { scanOf } from '../scan/scan.ts';
import { suggestionsFor } from '../references/suggest.ts';
import type { Link, TestFile } from '../syntax/link.ts';
import { findAbsences } from './absent.ts';
import { Repairer, type Repair } from './repairer.ts';

export interface Repairs {
  byLink: Map<Link, Repair>;
  problems: Problem[];
}

/** Explains the links that do not resolve exactly, and finds replacements for them. */
export async function suggestRepairs(
  failing: Verdict[],
  snapshot: Snapshot,
  { exclude = [], signal }: InputOptions,
): Promise<Repairs> {
  const byLink = new Map<Link, Repair>();
  const inexact = failing.filter(({ match }) => match !== 'exact');
  if (inexact.length === 0) return { byLink, problems: [] };
  const absenceOf = await findAbsences(snapshot, exclude.length > 0);
  const hazardsOf = hazardsIn(snapshot.tests);
  const repairer = new Repairer(snapshot);
  const pace = pacer(signal);

  const repairOf = async (verdict: Verdict): Promise<Repair> => {
    if (verdict.link.reference) {
      const suggestions = suggestionsFor(verdict, snapshot.matcher);
      return { explanation: 'A reference is mended by hand.', suggestions, withheldSince: 'it is a reference' };
    }
    const absence = verdict.place ? undefined : absenceOf(verdict.link.document);
    if (absence === undefined) return repairer.repair(verdict, hazardsOf(verdict.link));
    return { explanation: `It is not repaired, since ${absence}.`, suggestions: [], withheldSince: absence };
  };
  // Links get one repair if they read the same, stood for the same, and stand in comments that can hold the same.
  const likenessOf = ({ link }: Verdict): string =>
    [link.text, link.pattern, link.malformed, snapshot.lock?.keyOf(link), ...hazardsOf(link)].join('\n');
  try {
    for (const ofDocument of groupBy(inexact, ({ link }) => link.document).values()) {
      for (const alike of groupBy(ofDocument, likenessOf).values()) {
        await pace();
        const repair = await repairOf(alike[0]);
        for (const { link } of alike) byLink.set(link, repair);
      }
      repairer.forget();
    }
  } finally {
    repairer.close();
  }
  return { byLink, problems: repairer.problems };
}

/** Gives what cannot be written in the place of each link. */
export function hazardsIn(tests: TestFile[]): (link: Link) => string[] {
  const byFile = new Map(tests.map((test) => [test.file, test]));
  return (link) => link.hazards ?? scanOf(byFile.get(link.file)!).hazardsAt(link.line, link.column);
}
