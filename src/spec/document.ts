import type { Heading, PhrasingContent, Root, RootContent } from 'mdast';
import type { Plugin } from 'unified';
import type { VFile } from 'vfile';
import type { FoundFile } from '../workspace/listing.ts';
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

export interface Section {
  /** Absent for the text before the first heading. */
  heading?: Heading;
  /** The heading's source text. */
  title: string;
  readonly from: number;
  /** The blocks that have its paragraphs. */
  blocks: RootContent[];
  readonly paragraphs: Paragraph[];
}

/** All that differs between spec formats once the blocks are parsed. */
export interface Markup {
  phrasing(node: InlineHolder, warn?: Warn): PhrasingContent[];
  /** The texts in which keyphrases match a paragraph exactly. */
  exactTexts(paragraph: Paragraph, plain: (paragraph: Paragraph) => string): string[];

  /** The words of inline content, for links and excerpts. Default: all that a reader sees. */
  wordsOf?: (phrasing: PhrasingContent[]) => string;

  /** A part of a link without this format's inline markup. */
  plain(source: string): string;
}

/** The other files of a document's project. */
export interface Surroundings {
  /** The path starts at the document's folder. It rejects for a file that is missing or out of bounds. */
  read(path: string): Promise<string>;
}

export interface SpecParser {
  /** Reads what the plugin needs from other files, and leaves it in the file's `data`. */
  prepare?(file: VFile, surroundings: Surroundings): Promise<void>;
  /** A unified plugin that parses the blocks. Its warnings are messages on the file. */
  plugin: Plugin<[], string, Root>;
  markupFor(tree: Root): Promise<Markup> | Markup;
}

/** A spec file's names, which its path alone decides. */
export interface DocumentEntry extends FoundFile {
  /** The name that means this document first. */
  id: string;
  /** Every name that links may call it by. */
  names: string[];
  page: string;
  /** The name that earlier releases gave its page, if that was another. */
  formerPage?: string;
  /** Whether an HTML file counts as a spec whatever made it, since the user can have meant nothing else. */
  isMeant?: boolean;
}

export interface Document extends DocumentEntry {
  text: string;
  tree: Root;
  markup: Markup;
  sections: Section[];
}
