import { spoilsRun } from '../problems/levels.ts';
import { isError, type Problem } from '../problems/problem.ts';

export const [CLEAN, FAILED, UNUSABLE] = [0, 1, 2];

export function exitStatus(problems: Problem[], failed = false): number {
  if (problems.some(spoilsRun)) return UNUSABLE;
  return failed || problems.some((problem) => isError(problem) && !problem.known) ? FAILED : CLEAN;
}
