import type { Problem } from '../input/problem.ts';

export const [CLEAN, FAILED, UNUSABLE] = [0, 1, 2];

export function exitStatus(problems: Problem[], failed: boolean): number {
  return problems.some(({ severity }) => severity === 'error') ? UNUSABLE : failed ? FAILED : CLEAN;
}
