import { measureCoverage, type Coverage } from '../coverage/coverage.ts';
import { collectSnippets } from '../coverage/snippets.ts';
import type { Problem } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import type { Snapshot } from '../project/project.ts';
import type { Results } from '../results/index.ts';

export interface Measured {
  coverage: Coverage;
  results?: Results;
  problems: Problem[];
}

export async function measure(
  { workspace, tests, verdicts, matcher }: Snapshot,
  options: CheckOptions,
): Promise<Measured> {
  const results =
    options.testRes === undefined
      ? undefined
      : await (await import('../results/index.ts')).readResults(workspace, options.testRes, tests);
  const snippets = collectSnippets(verdicts, tests, results?.byFile, options.impl);
  const coverage = measureCoverage(matcher, verdicts, snippets, options.ignoreSection);
  return { coverage, results, problems: results?.problems ?? [] };
}
