import type { Heading, PhrasingContent, Root, RootContent } from 'mdast';
import { getOrAdd } from '../input/collections.ts';
import type { Source } from '../input/source.ts';
import type { InlineHolder, Warn } from './tree.ts';

/** What a link with keyphrases lands on: a paragraph of prose, a list item's term, or one line of code or of a table. */
export interface Paragraph {
  from: number;
  to: number;
  source: string;
  node: RootContent;
  /** The block that a snippet stands after, and that coverage counts: the table, for one of its rows. */
  block: RootContent;
}

export interface Section {
  /** Absent for the text before the first heading. */
  heading?: Heading;
  /** The heading's source text. */
  title: string;
  from: number;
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
  /** Whether a word that a reader sees may not stand whole in the source. If not, a search can rule the paragraph out unparsed. */
  mayJoinWords(source: string): boolean;
  /** A part of a link without this format's inline markup. */
  plain(source: string): string;
}

interface Parsed {
  tree: Root;
  markup: Markup;
}

export interface Format {
  /** With `titles`, the sections that no link to one of them can mean may be left out, except for the first heading. */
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
  lineCount: number;
  hasByteOrderMark: boolean;
  /** What `perDocument` has worked out. */
  derived: Map<object, unknown>;
}

/** As `memoize`, whose weak map would keep a document from dying young when the result refers to it. */
export function perDocument<Value>(compute: (document: Document) => Value): (document: Document) => Value {
  return (document) => getOrAdd(document.derived, compute, () => compute(document)) as Value;
}
