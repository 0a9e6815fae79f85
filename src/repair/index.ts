import { groupBy } from '../collections.ts';
import type { Verdict } from '../match/verdict.ts';
import type { Problem } from '../problems/problem.ts';
import type { InputOptions } from '../project/options.ts';
import { pacer } from '../project/pace.ts';
import type { Snapshot } from '../project/project.ts';
import { scanOf } from '../scan/scan.ts';
import type { Link, TestFile } from '../syntax/link.ts';
import { compareText } from '../text/strings.ts';
import { findAbsences } from './absent.ts';
import { Repairer, type Repair } from './suggest.ts';

export interface Repairs {
  byLink: Map<Link, Repair>;
  problems: Problem[];
}

/** Explains failing links, and finds replacements with the git history of the specs where there is one. */
export async function suggestRepairs(
  failing: Verdict[],
  snapshot: Snapshot,
  { exclude = [], signal }: InputOptions,
): Promise<Repairs> {
  const byLink = new Map<Link, Repair>();
  if (failing.length === 0) return { byLink, problems: [] };
  const absenceOf = await findAbsences(snapshot, exclude.length > 0);
  const hazardsOf = hazardsIn(snapshot.tests);
  const repairer = new Repairer(snapshot.matcher, snapshot.library.roots, snapshot.workspace);
  const pace = pacer(signal);
  // History is read one document after another.
  const inOrder = failing.toSorted((a, b) => compareText(a.link.document, b.link.document));
  try {
    for (const verdicts of groupBy(inOrder, ({ link }) => [link.text, ...hazardsOf(link)].join('\n')).values()) {
      await pace();
      const [first] = verdicts;
      const absence = first.place ? undefined : absenceOf(first.link.document);
      const repair = absence
        ? { explanation: `It is not repaired, since ${absence}.`, suggestions: [], withheldSince: absence }
        : await repairer.repair(first, hazardsOf(first.link));
      for (const { link } of verdicts) byLink.set(link, repair);
    }
  } finally {
    await repairer.close();
  }
  return { byLink, problems: repairer.problems };
}

/** Gives what cannot be written in the place of each link. */
export function hazardsIn(tests: TestFile[]): (link: Link) => string[] {
  const byFile = new Map(tests.map((test) => [test.file, test]));
  return (link) => link.hazards ?? scanOf(byFile.get(link.file)!).hazardsAt(link.line, link.column);
}
