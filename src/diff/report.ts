import type { Ratio } from '../coverage/coverage.ts';
import type { Problem } from '../problems/problem.ts';
import type { Drift } from './drift.ts';
import type { BrokenLink, MendedLink } from './links.ts';
import type { OrphanedRule, UntestedRule } from './rules.ts';

export interface CoverageAt {
  sections: Ratio & { percent: number };
  paragraphs: Ratio & { percent: number };
}

/** What a change did to the specs and their tests. `--format json` prints exactly this. */
export interface DiffReport {
  version: 1;
  from: string;
  /** Null for the working tree. */
  to: string | null;
  /** The changes in linked rules, each with its tests. */
  changed: Drift[];
  /** The rules that lost their last test. */
  orphaned: OrphanedRule[];
  /** The new rules that have no test. */
  untested: UntestedRule[];
  broken: BrokenLink[];
  mended: MendedLink[];
  coverage: { before: CoverageAt; after: CoverageAt };
  /** What cannot be read, so that its changes are unknown. */
  problems: Problem[];
}
