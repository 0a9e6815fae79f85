import { isError, type Problem } from '../problems/problem.ts';

export const [CLEAN, FAILED, UNUSABLE] = [0, 1, 2];

export function exitStatus(problems: Problem[], failed: boolean): number {
  return problems.some(isError) ? UNUSABLE : failed ? FAILED : CLEAN;
}
