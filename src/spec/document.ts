import type { Heading, PhrasingContent, Root, RootContent } from 'mdast';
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
  paragraphs: Paragraph[];
}

/** All that differs between spec formats once the blocks are parsed. */
export interface Markup {
  phrasing(node: InlineHolder, warn?: Warn): PhrasingContent[];
  /** The texts in which keyphrases match a paragraph exactly. */
  exactTexts(paragraph: Paragraph, plain: () => string): string[];
  /** Whether a reader may see other words than the first exact text has. It spares parsing most paragraphs. */
  hidesText(paragraph: Paragraph, exactText: string): boolean;
  /** A part of a link without this format's inline markup. */
  plain(source: string): string;
}

export interface Format {
  parse(text: string, warn: Warn): Promise<{ tree: Root; markup: Markup }> | { tree: Root; markup: Markup };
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

export interface Document extends DocumentEntry {
  tree: Root;
  markup: Markup;
  sections: Section[];
  lineCount: number;
  hasByteOrderMark: boolean;
}
