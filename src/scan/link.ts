import { LIMITS } from '../input/limits.ts';
import type { Source } from '../input/source.ts';

/** What a link names. */
export interface Address {
  document: string;
  /** Null in a link to a whole document. */
  section: string | null;
  /** The keyphrases as written, with their quotes. They are split where they are needed, since lists take memory. */
  pattern: string;
}

/** What all links that are written the same way have in common. */
export interface Wording extends Address {
  /** `L<…>` as written, on one line. */
  text: string;
  /** The length of the link's text on its first line. */
  length: number;
  /** The offsets of its part of the next line, where it runs on. */
  runOn?: { start: number; end: number };
  /** Why the link cannot be read. */
  malformed?: string;
}

export interface Link extends Wording {
  file: string;
  line: number;
  /** The offset of `L<` in its line. */
  column: number;
  snippetEnd: number;
  /** Whether the snippet has any code that runs. */
  live: boolean;
}

export function linkAt(
  wording: Wording,
  file: string,
  line: number,
  column: number,
  snippetEnd: number,
  live: boolean,
): Link {
  const { document, section, pattern, text, length, runOn, malformed } = wording;
  return {
    file,
    line,
    column,
    snippetEnd,
    live,
    document,
    section,
    pattern,
    text,
    length,
    runOn,
    malformed,
  };
}

/** A part of one line, by offsets in that line. */
export interface Span {
  line: number;
  start: number;
  end: number;
}

/** Where a link's own characters stand: one span, or two when it runs on. */
export function spansOf({ line, column, length, runOn }: Link): Span[] {
  const first = { line, start: column, end: column + length };
  return runOn ? [first, { line: line + 1, ...runOn }] : [first];
}

/**
 * How much a job needs of the tests; each adds to the one before. `links` leaves a file's last snippet to end at
 * `END_OF_FILE`, which spares counting its lines. `text` is for showing, counting in or editing them.
 */
export type Detail = 'links' | 'snippets' | 'text';

/** Past the last line of any file that is within the limit. */
export const END_OF_FILE = LIMITS.testLines + 1;

export interface TestFile {
  file: string;
  links: Link[];
  /** Kept only where it is asked for, and only for a file with links. */
  source?: Source;
}
