import { isError, type Problem } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import { Project } from '../project/project.ts';
import { searchSpecs } from '../propose/search.ts';
import type { Suggestion } from '../search/suggestion.ts';
import { disk } from '../workspace/disk.ts';
import { testsOf } from './open.ts';

const MOST_HITS = 50;

/** The places in the specs that fit some words best, each with a link to it. */
export async function search(
  words: string,
  options: CheckOptions,
): Promise<{ hits: Suggestion[]; problems: Problem[] }> {
  // A test may name a document that is not among the specs.
  const snapshot = await new Project(disk, { ...options, tests: testsOf(options) }).snapshot('all');
  const hits = searchSpecs(snapshot.matcher, words, MOST_HITS, options.ignoreSection);
  return { hits, problems: [...snapshot.problems, ...snapshot.otherProblems].filter(isError) };
}
