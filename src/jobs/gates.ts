import type { ProblemId } from '../problems/ids.ts';
import { withLevels, type Levels } from '../problems/levels.ts';
import type { Problem } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import type { Report } from '../report/report.ts';
import type { Gate } from '../report/requirements.ts';

const BROKEN_LINK: ProblemId[] = [
  'unknown-document',
  'unknown-section',
  'no-paragraph',
  'malformed',
  'ambiguous-id',
  'tolerant-match',
];
/** Drift that cannot be known is no pass. */
const DRIFT: ProblemId[] = ['paragraph-changed', 'paragraph-moved', 'no-earlier-version'];

const GAPS: ProblemId[] = ['untested-requirement', 'unproven-requirement', 'no-requirements'];

/** The config's levels, with those that options stand for. */
export function levelsFor({ problems, strict, failOnDrift, allowBroken, failUnder, require }: CheckOptions): Levels {
  const levels: Levels = { ...problems };
  // A gate that is asked for may be made a warning, but is never silent.
  const gated: ProblemId[] = [...(require ? GAPS : []), ...(failUnder ? (['too-little-coverage'] as const) : [])];
  for (const id of gated) if (levels[id] === 'off') delete levels[id];
  if (strict) levels['tolerant-match'] = 'error';
  if (failOnDrift) for (const id of DRIFT) levels[id] = 'error';
  if (allowBroken) for (const id of BROKEN_LINK) levels[id] = 'off';
  return levels;
}

const REQUIRED_LEVELS = { must: 'MUST', should: 'SHOULD', may: 'MAY' } as const;

export function requirementGate({ require, passing = false }: CheckOptions): Gate | undefined {
  return require && { level: REQUIRED_LEVELS[require], passing };
}

/** The report, with a problem if it has less coverage than `failUnder`. */
export function withCoverageGate<Some extends Report>(report: Some, { failUnder }: CheckOptions): Some {
  if (!report.coverage || !failUnder) return report;
  const { tested, total, percent } = report.coverage.sections;
  if (total > 0 && tested * 100 >= failUnder * total) return report;
  const problem: Problem = {
    severity: 'error',
    rule: 'too-little-coverage',
    message: `${percent}% of the sections are tested (${tested} of ${total}), which is under ${failUnder}%`,
  };
  return { ...report, problems: [...withLevels([problem], report.levels), ...report.problems] };
}
