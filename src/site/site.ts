import type { Coverage } from '../coverage/coverage.ts';
import type { Day } from '../history/history.ts';
import type { Requirement } from '../requirements/requirements.ts';
import type { Difference } from '../lock/messages.ts';
import type { Matcher } from '../match/match.ts';
import type { Verdict } from '../match/verdict.ts';
import type { LikelyTests } from '../propose/likely.ts';
import type { Proposal } from '../propose/propose.ts';
import type { Repair } from '../repair/repairer.ts';
import type { Results } from '../results/index.ts';
import type { DocumentEntry } from '../spec/document.ts';
import type { Link, TestFile } from '../syntax/link.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Chapter } from './order.ts';

export interface PageNames {
  overview: string;
  stats: string;
  terms: string;
  code: string;
  requirements: string;
  badge: string;
  /** The folder of the lists of what needs attention. */
  lists: string;
}

export interface BuildFacts {
  time: Date;
  revisions: Record<'specs' | 'tests' | 'results', string | undefined>;
}

/** Everything that the pages are made from. */
export interface Site {
  workspace: Workspace;
  chapters: Chapter[];
  matcher: Matcher;
  tests: TestFile[];
  verdicts: Verdict[];
  /** For each link whose rule is not what the lock has. */
  changes: Map<Link, Difference>;
  /** Absent without a lock. */
  lock?: { missingLinks: number };
  coverage: Coverage;
  /** Oldest first, with this build's day. */
  history?: Day[];
  requirements: Requirement[];
  unreadable: DocumentEntry[];
  results?: Results;
  repairs?: Map<Link, Repair>;
  proposals?: Proposal[];
  likelyTests?: LikelyTests;
  pages: PageNames;
  facts: BuildFacts;
  /** A test file's name as pages show it. */
  labelOf(file: string): string;
  sourceUrlOf(file: string, from: number, to: number): string | undefined;
  css?: string;
  lineAnchors: boolean;
  /** The revision that the user stamps all pages with. */
  stamp?: string;
}
