import { measureCoverage, type Coverage } from '../coverage/coverage.ts';
import { collectSnippets } from '../coverage/snippets.ts';
import type { Results } from '../results/index.ts';
import type { CheckOptions } from './options.ts';
import type { Project } from './project.ts';

export async function measure(
  project: Project,
  options: CheckOptions,
): Promise<{ coverage: Coverage; results?: Results }> {
  const { tests, verdicts, matcher, problems } = project;
  const results =
    options.testRes === undefined
      ? undefined
      : (await import('../results/index.ts')).readResults(options.testRes, tests, problems);
  const snippets = collectSnippets(verdicts, tests, results?.byFile, options.impl);
  return { coverage: measureCoverage(matcher, verdicts, snippets, options.ignoreSection), results };
}
