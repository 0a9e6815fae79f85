import type { Marker } from '../language/comments.ts';
import type { InertText } from '../language/inert.ts';
import type { Language } from '../language/languages.ts';

/** What a link names. */
export interface Address {
  document: string;
  /** Null in a link to a whole document. */
  section: string | null;
  /** The keyphrases as written, with their quotes. They are split where they are needed, since lists take memory. */
  pattern: string;
}

/** A link as it is written. */
export interface Wording extends Address {
  /** As written, on one line. */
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
  /** The link's own line, or the first line of the test that it stands in and covers. */
  snippetStart: number;
  snippetEnd: number;
  /** Whether the snippet has any code that runs. */
  live: boolean;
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

export interface TestFile {
  file: string;
  links: Link[];
  /** Kept only for a file with links. */
  text?: string;
}

/** A test as a link syntax sees it. */
export interface TestSource {
  text: string;
  language: Language;
  inert: InertText;
}

/** A link that a syntax has found, with the offsets of its whole lines. */
export interface Sighting {
  wording: Wording;
  /** What follows the link in its comment. */
  remark?: string;
  line: number;
  column: number;
  from: number;
  to: number;
  marker: Marker;
  afterCode: boolean;
  /** Whether it stands in no comment. */
  isBare: boolean;
  /** Whether it is no link, but only ends the snippet above. */
  isEnd?: boolean;
}

export interface LinkSyntax {
  /** A file that has none of these has no link. */
  marks: string[];
  find(source: TestSource): Sighting[];
  /** What stands in each of a link's spans once another link replaces it. */
  respell(link: Link, replacement: string): string[];
}
