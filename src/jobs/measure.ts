import { measureCoverage, stateOf, type Coverage } from '../coverage/coverage.ts';
import { findRequirements, type Requirement } from '../requirements/requirements.ts';
import { collectSnippets, withoutRepeats, type Snippet } from '../coverage/snippets.ts';
import type { Verdict } from '../match/verdict.ts';
import type { Problem } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import type { Snapshot } from '../project/project.ts';
import { coverageReport } from '../report/coverage.ts';
import type { Report } from '../report/report.ts';
import { requirementReports, type RequirementReport } from '../report/requirements.ts';
import type { Results } from '../results/index.ts';
import { tally } from '../results/outcome.ts';

export interface Measured {
  coverage: Coverage;
  /** One for each link that resolves. */
  snippets: Snippet[];
  requirements: Requirement[];
  results?: Results;
  problems: Problem[];
}

export async function measure(
  { workspace, tests, verdicts, matcher }: Snapshot,
  options: CheckOptions,
): Promise<Measured> {
  const paths = [options.testRes ?? []].flat();
  const onlyTests = tests.map((test) => ({ ...test, links: test.links.filter(({ kind }) => kind === 'test') }));
  const results =
    paths.length === 0
      ? undefined
      : await (await import('../results/index.ts')).readResults(workspace, paths, onlyTests);
  const snippets = collectSnippets(verdicts, tests, results?.byFile, options.impl);
  const coverage = measureCoverage(matcher, verdicts, withoutRepeats(snippets), options.ignoreSection);
  return {
    coverage,
    snippets,
    requirements: findRequirements(matcher.documents, snippets, options.ignoreSection),
    results,
    problems: results?.problems ?? [],
  };
}

export function requirementsAsked({ requirements }: Measured, options: CheckOptions): RequirementReport[] | undefined {
  return options.requirements || options.require ? requirementReports(requirements, options.require) : undefined;
}

/** A report with the figures of coverage and, where there are results, each link's state. */
export function withCoverage<Some extends Report>(
  report: Some,
  verdicts: Verdict[],
  { coverage, snippets, results }: Measured,
): Some {
  const byLink = new Map(snippets.map((snippet) => [snippet.link, snippet]));
  const links = report.links.map((link, index) => {
    const snippet = results && byLink.get(verdicts[index].link);
    return snippet?.link.kind === 'test'
      ? { ...link, state: stateOf([snippet]), results: tally(snippet.results) }
      : link;
  });
  return { ...report, links, coverage: coverageReport(coverage, results) };
}
