import type { Ratio, State, Totals } from '../coverage/coverage.ts';
import type { Failure } from '../coverage/snippets.ts';
import type { Drift } from '../diff/drift.ts';
import type { Status, Target } from '../match/verdict.ts';
import type { Levels } from '../problems/levels.ts';
import type { Problem } from '../problems/problem.ts';
import type { Proposal } from '../propose/propose.ts';
import type { Suggestion } from '../search/suggestion.ts';
import type { Tally, Unmatched } from '../results/outcome.ts';
import type { LinkKind } from '../syntax/link.ts';
import type { RequirementReport } from './requirements.ts';

export interface LinkReport {
  file: string;
  line: number;
  snippetEnd: number;
  text: string;
  kind: LinkKind;
  /** An exception's reason, and a todo's issue. */
  reason?: string;
  issue?: string;
  document: string;
  section: string | null;
  /** The same as `section`, in a link that names its place by an anchor. */
  anchor?: string;
  /** In a reference: its style. `section` is then its id, and `document` is empty unless one is known to be meant. */
  style?: string;
  keyphrases: string[];
  status: Status;
  match: 'exact' | 'tolerant' | null;
  target: Target | null;
  /** The later paragraphs of the section that the keyphrases fit too. */
  alsoFits?: Target[];
  /** Whether it is a test, and its snippet has code that runs. */
  live: boolean;
  /** Why the link fails: it is broken, its rule is not what the lock has, or under `strict` it needs tolerance. */
  message?: string;
  /** Set where the message says that the rule has changed. */
  changed?: true;
  /** Set where the baseline lets the failure pass. */
  known?: true;
  /** Set where the config makes the failure a warning, or turns it off. */
  level?: 'warn' | 'off';
  /** With test results, for a link that resolves, and for a failing test whose keyphrases are broken. */
  state?: State;
  /** Why it is not passing. */
  stateReason?: string;
  failures?: Failure[];
  results?: Tally;
  explanation?: string;
  suggestions?: Suggestion[];
}

export interface Summary {
  files: number;
  links: number;
  resolved: number;
  broken: number;
  tolerant: number;
  filesWithoutLinks: number;
  /** The links that fail the check, less those that the baseline knows. */
  failures: number;
  known: number;
}

export interface CoverageFigures extends Totals {
  sections: Ratio & { percent: number };
  paragraphs: Ratio & { percent: number };
}

export interface RunReport {
  file: string;
  failed: boolean;
  results: Tally;
  unplaced: Tally;
  /** Why the file did not end as it should. */
  trouble?: string;
}

export interface CoverageReport extends CoverageFigures {
  documents: (CoverageFigures & { document: string; file: string })[];
  /** With test results: each test file that has any, whether or not they are in a snippet. */
  runs?: RunReport[];
  unmatched?: Unmatched[];
}

/** What a check finds. `--format json` prints exactly this. */
export interface Report {
  version: 1;
  summary: Summary;
  links: LinkReport[];
  files: { file: string; links: number }[];
  problems: Problem[];
  /** The levels that the config and the options set, by problem id. */
  levels?: Levels;
  coverage?: CoverageReport;
  requirements?: RequirementReport[];
  proposals?: Proposal[];
  /** Entries of the baseline that no longer fail. */
  mended?: { file: string; link: string }[];
  mendedWarnings?: { file: string; warning: string }[];
  /** Files of the baseline that are gone, and whose known failures stand in another. */
  renamed?: { from: string; to: string }[];
  drift?: Drift[];
}
