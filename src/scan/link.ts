import type { Source } from '../input/source.ts';

/** What a link names. */
export interface Address {
  document: string;
  /** Null in a link to a whole document. */
  section: string | null;
  /** The keyphrases as written, with their quotes. */
  pattern: string;
  keyphrases: string[];
}

/** A part of one line, by offsets in that line. */
export interface Span {
  line: number;
  start: number;
  end: number;
}

export interface Link extends Address {
  file: string;
  line: number;
  snippetEnd: number;
  /** `L<…>` as written, on one line. */
  text: string;
  /** Where the link's own characters stand: one span, or two when it runs on. */
  spans: Span[];
  /** Whether the snippet has any code that runs. */
  live: boolean;
  /** Why the link cannot be read. */
  malformed?: string;
}

export interface TestFile {
  file: string;
  links: Link[];
  /** Kept only where it is asked for, and only for a file with links. */
  source?: Source;
}
