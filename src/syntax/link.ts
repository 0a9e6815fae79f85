import type { Scan } from '../scan/scan.ts';
import { splitKeyphrases } from './keyphrases.ts';

/** How a document is searched for the id in a reference. */
export type Lookup = 'fragment' | 'anchor' | 'rule' | 'criterion' | 'item' | 'scenario' | 'id';

/** What is known of a link that a project wrote in a style of its own. */
export interface Reference {
  style: string;
  lookup: Lookup;
  /** The version of the rule that it was written for. */
  version?: number;
  /** The places that declare its id, where the test does not say which it means. */
  rivals?: { file: string; from: number }[];
}

/** What a link names. */
export interface Address {
  document: string;
  /** Null in a link to a whole document. */
  section: string | null;
  /** Whether `section` is an anchor, and no title. */
  byAnchor?: boolean;
  /** The keyphrases as written, with their quotes. They are split where they are needed, since lists take memory. */
  pattern: string;
  /** Whether `pattern` is one stretch of the spec's own text, which may cross paragraphs. */
  isQuote?: boolean;
  /** In a reference, `section` is the id, and `document` is empty unless one is known to be meant. */
  reference?: Reference;
}

export function keyphrasesOf({ pattern, isQuote }: Address): string[] {
  return isQuote ? [pattern].filter(Boolean) : splitKeyphrases(pattern);
}

/** What a link says of the text: that a test covers it, that code implements it or cannot but, or why neither does. */
export type LinkKind = 'test' | 'implementation' | 'implication' | 'exception' | 'todo';

/** A link as it is written. */
export interface Wording extends Address {
  /** As written, on one line. */
  text: string;
  /** The length of the link's text on its first line. */
  length: number;
  /** The offsets of its part of the next line, where it runs on. */
  runOn?: { start: number; end: number };
  /** The parts of a link that takes many lines. */
  spans?: (Span & { text: string })[];
  /** What cannot be written in its place, whatever the comment around it. */
  hazards?: string[];
  /** Default: `test`. */
  kind?: LinkKind;
  /** An exception's reason, and a todo's issue. */
  reason?: string;
  issue?: string;
  /** Why the link cannot be read. */
  malformed?: string;
}

export interface Link extends Wording {
  kind: LinkKind;
  file: string;
  line: number;
  /** The offset of `L<` in its line. */
  column: number;
  /** The link's own line, or the first line of the test that it stands in and covers. */
  snippetStart: number;
  snippetEnd: number;
  /** Whether it is a test, and its snippet has any code that runs. */
  live: boolean;
}

/** A part of one line, by offsets in that line. */
export interface Span {
  line: number;
  start: number;
  end: number;
}

/** Where a link's own characters stand: one span, or two when it runs on. */
export function spansOf({ line, column, length, runOn, spans }: Link): Span[] {
  if (spans) return spans;
  const first = { line, start: column, end: column + length };
  return runOn ? [first, { line: line + 1, ...runOn }] : [first];
}

/** A line that looks like a link to some document, or a part of one, and is not read. */
export interface Lookalike {
  line: number;
  document: string;
  /** What it takes to be read. */
  advice: string;
}

export interface TestFile {
  file: string;
  links: Link[];
  lookalikes?: Lookalike[];
  /** Kept only for a file with links. */
  text?: string;
}

/** How duvet's annotations are written in a file. */
export interface CitationStyle {
  /** The marks that start the lines of an annotation, and those of its quote. */
  marks?: [meta: string, content: string];
  kind?: string;
}

export interface ScanOptions {
  snippets?: SnippetRule;
  /** Without it, duvet's annotations are not read. */
  citations?: CitationStyle;
}

/** Where a snippet ends: before the next link, or with the test that its link stands at. */
export type SnippetRule = 'link' | 'test';

/** A test as a link syntax sees it. */
export interface TestSource extends ScanOptions {
  file: string;
  text: string;
  scan: Scan;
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
  /** What opens its comment. */
  marker: string;
  afterCode: boolean;
  /** Whether it stands in no comment. */
  isBare: boolean;
  /** Whether it is no link, but only ends the snippet above. */
  isEnd?: boolean;
}

export interface LinkSyntax {
  /** A file that has none of these has no link. */
  marks(options: ScanOptions): string[];
  find(source: TestSource): Sighting[];
  /** Gets the sightings of every syntax, in order. */
  lookalikes(source: TestSource, sightings: Sighting[]): Lookalike[];
  /** Reads a link's `text`. */
  read(text: string): Address & { malformed?: string; remark?: string };
  /** What stands in each of a link's spans once another link replaces it; undefined for one that stays. */
  respell(link: Link, replacement: string): (string | undefined)[];
}
