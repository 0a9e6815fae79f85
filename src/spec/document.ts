import type { Heading, PhrasingContent, Root, RootContent } from 'mdast';
import { getOrAdd } from '../input/collections.ts';
import type { Source } from '../input/source.ts';
import type { InlineHolder, Warn } from './tree.ts';

/** What a link with keyphrases lands on: a paragraph of prose, a list item's term, or one line of code or of a table. */
export interface Paragraph {
  readonly from: number;
  readonly to: number;
  source: string;
  node: RootContent;
  /** The block that a snippet stands after, and that coverage counts: the table, for one of its rows. */
  block: RootContent;
}

/** Blocks in a row, of which a check parses only the few that a search leads to. Each goes by its offset in `raw`. */
export interface Passage {
  /** Their source, which may be undecoded. Look only for ASCII in it. */
  readonly raw: string;
  /** The block with the character at an offset, which must not be in a blank line. */
  blockAround(offset: number): number;
  /** The length of `raw` after the last block. */
  blockAfter(block: number): number;
  paragraphsAt(block: number): Paragraph[];
}

declare module 'mdast' {
  interface Data {
    /** What stands for the children of a division that is not parsed yet. */
    passage?: Passage;
  }
}

export interface Section {
  /** Absent for the text before the first heading. */
  heading?: Heading;
  /** The heading's source text. */
  title: string;
  readonly from: number;
  /** The blocks that have its paragraphs. */
  blocks: RootContent[];
  readonly paragraphs: Paragraph[];
  /** The paragraphs of one of `blocks`. */
  paragraphsAt(index: number): Paragraph[];
}

/** All that differs between spec formats once the blocks are parsed. */
export interface Markup {
  phrasing(node: InlineHolder, warn?: Warn): PhrasingContent[];
  /** The texts in which keyphrases match a paragraph exactly. */
  exactTexts(paragraph: Paragraph, plain: (paragraph: Paragraph) => string): string[];
  /**
   * Global patterns for the spots where a word of the exact texts, or of any reading in lower case, may not stand
   * whole in the source. Elsewhere, a search can rule a paragraph out unparsed.
   */
  wordJoints: { exact: RegExp; tolerant: RegExp };
  /** A part of a link without this format's inline markup. */
  plain(source: string): string;
}

interface Parsed {
  tree: Root;
  markup: Markup;
}

export interface Format {
  /**
   * With `titles`, the sections that no link to one of them can mean may be left out, except for the first
   * heading, and text may stay in passages.
   */
  parse(source: Source, warn: Warn, titles?: string[]): Promise<Parsed> | Parsed;
}

/** A spec file's names, which its path alone decides. */
export interface DocumentEntry {
  file: string;
  /** Below the folder of specs. */
  relative: string;
  /** The name that means this document first. */
  id: string;
  /** Every name that links may call it by. */
  names: string[];
  page: string;
}

export interface Document extends DocumentEntry, Parsed {
  sections: Section[];
  /** Absent where only some sections were asked for. */
  lineCount?: number;
  hasByteOrderMark: boolean;
  /** What `perDocument` has worked out. */
  derived: Map<object, unknown>;
}

/** As `memoize`, whose weak map would keep a document from dying young when the result refers to it. */
export function perDocument<Value>(compute: (document: Document) => Value): (document: Document) => Value {
  return (document) => getOrAdd(document.derived, compute, () => compute(document)) as Value;
}
