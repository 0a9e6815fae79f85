import { dirname } from 'node:path';
import { getOrAdd, groupBy } from '../collections.ts';
import { sectionFilter } from '../coverage/ignored.ts';
import { checkCount, LIMITS } from '../problems/limits.ts';
import { ifReadable } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import { pacer } from '../project/pace.ts';
import { isComplete, type Snapshot } from '../project/project.ts';
import type { Topics } from '../search/topics.ts';
import type { TestFile } from '../syntax/link.ts';
import { extensionOf } from '../text/paths.ts';
import { countLines } from '../text/strings.ts';
import { LikelyTests } from './likely.ts';
import type { Draft } from './proposal.ts';
import { Proposer } from './proposer.ts';
import type { Neighbours } from './ranking.ts';
import { topicsOf } from './spec-topics.ts';
import { splitFile, type SplitFile, type Unit } from './units.ts';

export { LikelyTests };
export { asProposal, type Proposal } from './proposal.ts';

/** What is known of the specs lasts as long as their topics. */
const proposers = new WeakMap<Topics, Proposer>();

/** Duvet keeps annotations in TOML files, which hold no tests. */
function holdsOnlyAnnotations({ file, links }: TestFile): boolean {
  return extensionOf(file) === 'toml' && links.some(({ isQuote }) => isQuote);
}

function neighboursFinder({ verdicts }: Snapshot): (file: string) => Neighbours {
  const resolved = verdicts.flatMap(({ link, place }) => (place ? { file: link.file, place } : []));
  const byFile = groupBy(resolved, ({ file }) => file);
  const byFolder = groupBy(resolved, ({ file }) => dirname(file));
  return (file) => {
    const linked = byFile.get(file) ?? byFolder.get(dirname(file)) ?? [];
    return { places: linked.map(({ place }) => place), areInFile: byFile.has(file) };
  };
}

/** The units that no link covers. With a line, only the one at or below it. */
function wantedIn({ units, links }: SplitFile, atLine: number | undefined): Set<Unit> {
  const snippets = links.filter(({ kind }) => kind === 'test');
  const isFree = ({ line, end }: Unit): boolean =>
    !snippets.some(({ snippetStart, snippetEnd }) => snippetStart <= end && line <= snippetEnd);
  const asked = atLine === undefined ? units : units.filter(({ end }) => atLine <= end).slice(0, 1);
  return new Set(asked.filter(isFree));
}

/** Proposals for the tests that no link covers, in all of a project's files or `only` for the test at or below one line. @internal */
export async function proposeLinks(
  snapshot: Snapshot,
  { snippets, ignoreSection, signal }: CheckOptions,
  only?: { test: TestFile; line?: number },
): Promise<Draft[]> {
  const { workspace, matcher } = snapshot;
  const topics = topicsOf(matcher, ignoreSection);
  const proposer = getOrAdd(proposers, topics, () => new Proposer(matcher, topics, sectionFilter(ignoreSection)));
  const neighboursOf = neighboursFinder(snapshot);
  const hasAllSpecs = isComplete(snapshot);
  const pace = pacer(signal);
  const drafts: Draft[][] = [];
  for (const test of only ? [only.test] : snapshot.tests) {
    if (holdsOnlyAnnotations(test)) continue;
    await pace();
    try {
      const source = test.text ?? (await workspace.read(test.file)).text;
      checkCount(countLines(source), LIMITS.proposedLines, 'lines');
      const split = splitFile(test, source);
      const wanted = wantedIn(split, only?.line);
      const neighbours = neighboursOf(test.file);
      if (wanted.size > 0) drafts.push(proposer.proposeFor({ split, wanted, neighbours, snippets, hasAllSpecs }));
    } catch (error) {
      ifReadable(error);
    }
  }
  return drafts.flat();
}

/** @internal */
export async function findLikelyTests(snapshot: Snapshot, options: CheckOptions): Promise<LikelyTests> {
  return new LikelyTests(await proposeLinks(snapshot, options));
}
