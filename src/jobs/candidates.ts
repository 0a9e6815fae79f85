import { InputError, isError, type Problem } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import { asProposal, proposeLinks, type Proposal } from '../propose/propose.ts';
import type { FilePlace } from './file-place.ts';
import { openProject } from './open.ts';

/** The proposals for one of the project's test files, or for its test at a line. */
export async function candidatesFor(
  { file, line }: FilePlace,
  options: CheckOptions,
): Promise<{ proposals: Proposal[]; problems: Problem[] }> {
  const snapshot = await openProject(options).snapshot('all');
  const { workspace, tests } = snapshot;
  const test = tests.find((one) => workspace.real(one.file) === workspace.real(file));
  if (!test) throw new InputError(`${file} is not among the project's tests`);
  const drafts = await proposeLinks(snapshot, options, { test, line });
  const problems = [...snapshot.problems, ...snapshot.otherProblems].filter(isError);
  return { proposals: drafts.map(asProposal), problems };
}
