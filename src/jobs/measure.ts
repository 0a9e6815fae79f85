import { measureCoverage, type Coverage } from '../coverage/coverage.ts';
import { findRequirements, type Requirement } from '../requirements/requirements.ts';
import {
  collectSnippets,
  failingWithoutParagraph,
  failuresOf,
  withoutRepeats,
  type Snippet,
} from '../coverage/snippets.ts';
import type { Verdict } from '../match/verdict.ts';
import type { Problem } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import type { Snapshot } from '../project/project.ts';
import { coverageReport } from '../report/coverage.ts';
import type { Report } from '../report/report.ts';
import { requirementReports, type RequirementReport } from '../report/requirements.ts';
import { findEmptyGate, findUncounted } from '../requirements/doubts.ts';
import type { Results } from '../results/index.ts';
import { tally } from '../results/outcome.ts';
import type { Document } from '../spec/document.ts';
import { requirementGate } from './gates.ts';

export interface Measured {
  coverage: Coverage;
  /** One for each link that resolves. */
  snippets: Snippet[];
  /** The failing snippets whose keyphrases are broken. */
  failingUnlinked: Snippet[];
  requirements: Requirement[];
  results?: Results;
  problems: Problem[];
}

/** What a count of requirements, where one is asked for, would otherwise pass over in silence. */
function doubtsOn(requirements: Requirement[], documents: Document[], options: CheckOptions): Problem[] {
  const gate = requirementGate(options);
  if (!gate && !options.requirements) return [];
  const empty = gate ? findEmptyGate(requirements, gate.level) : [];
  return [...empty, ...findUncounted(documents, options.ignoreSection)];
}

/** With `isLive`, the tests may be running, and their results unfinished. */
export async function measure(
  { workspace, tests, verdicts, matcher }: Snapshot,
  options: CheckOptions,
  isLive = false,
): Promise<Measured> {
  const paths = [options.testRes ?? []].flat();
  const mayBeMissing = options.mayLackResults === true && !options.passing;
  const results =
    paths.length === 0
      ? undefined
      : await (await import('../results/index.ts')).readResults(workspace, paths, tests, mayBeMissing, isLive);
  const snippets = collectSnippets(verdicts, tests, results?.byFile, options.impl);
  const failingUnlinked = failingWithoutParagraph(verdicts, matcher, tests, results?.byFile);
  const coverage = measureCoverage(matcher, verdicts, withoutRepeats(snippets), options.ignoreSection, failingUnlinked);
  const usesIds = Boolean(options.references?.length);
  const requirements = findRequirements(matcher.documents, snippets, options.ignoreSection, usesIds);
  return {
    coverage,
    snippets,
    failingUnlinked,
    requirements,
    results,
    problems: [...(results?.problems ?? []), ...doubtsOn(requirements, matcher.documents, options)],
  };
}

export function requirementsAsked({ requirements }: Measured, options: CheckOptions): RequirementReport[] | undefined {
  return options.requirements || options.require
    ? requirementReports(requirements, requirementGate(options))
    : undefined;
}

/** A report with the figures of coverage and, where there are results, each link's state. */
export function withCoverage<Some extends Report>(
  report: Some,
  verdicts: Verdict[],
  { coverage, snippets, failingUnlinked, results }: Measured,
): Some {
  const byLink = new Map([...snippets, ...failingUnlinked].map((snippet) => [snippet.link, snippet]));
  const links = report.links.map((link, index) => {
    const snippet = results && byLink.get(verdicts[index].link);
    if (snippet?.link.kind !== 'test') return link;
    const { state, reason: stateReason } = snippet;
    const failures = state === 'failing' ? failuresOf(snippet) : undefined;
    return { ...link, state, stateReason, results: tally(snippet.results), failures };
  });
  return { ...report, links, coverage: coverageReport(coverage, results) };
}
