import type { Link } from '../syntax/link.ts';
import type { FileChanges } from './changes.ts';

/** A new link for the test at a line. Lines are counted before any edit. */
export interface Insertion {
  file: string;
  line: number;
  /** With it, the link is for all the tests that start from `line` to here. */
  end?: number;
  link: string;
}

/** Another link in the place of one that stands. */
export interface Replacement {
  old: Link;
  link: string;
  /** For a link that follows its heading to a new title, though its keyphrases match nothing. */
  mayStayBroken?: boolean;
}

export type Wanted = Insertion | Replacement;

export function isReplacement(wanted: Wanted): wanted is Replacement {
  return 'old' in wanted;
}

export function fileOf(wanted: Wanted): string {
  return isReplacement(wanted) ? wanted.old.file : wanted.file;
}

export interface Refusal {
  status: 'refused';
  /** A clause that can follow "since". */
  reason: string;
}

export interface Granted {
  /** A link that is `present` stands there already, and needs no edit. */
  status: 'planned' | 'present';
  /** The link as it is read from the edited file, with its line and its snippet there. */
  link: Link;
}

export type Outcome = Granted | Refusal;

export function refusal(reason: string): Refusal {
  return { status: 'refused', reason };
}

/** All that is to change in one file. */
export interface FileEdit extends FileChanges {
  before: Buffer;
  after: Buffer;
}

export interface Plan {
  edits: FileEdit[];
  /** One for each wanted change, in their order. */
  outcomes: Outcome[];
}
