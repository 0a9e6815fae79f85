import { kindOfProblem, type Level, type ProblemId } from './ids.ts';
import type { Problem } from './problem.ts';

/** The levels that a config sets. */
export type Levels = Partial<Record<ProblemId, Level>>;

export function levelOf(id: ProblemId, levels: Levels = {}): Level {
  return levels[id] ?? kindOfProblem(id).level;
}

/** The problems as the config wants them: without those that are off, and each with the severity that is set. */
export function withLevels<Some extends Problem>(problems: Some[], levels: Levels = {}): Some[] {
  return problems.flatMap((problem) => {
    const level = levels[problem.rule as ProblemId];
    if (level === undefined) return problem;
    if (level === 'off') return [];
    return { ...problem, severity: level === 'error' ? 'error' : 'warning' };
  });
}

/** Whether a run with this problem has not done its work. */
export function spoilsRun({ severity, rule }: Problem): boolean {
  return severity === 'error' && kindOfProblem(rule).spoilsRun === true;
}
