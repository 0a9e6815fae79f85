import type { Heading, Node, Paragraph, PhrasingContent, Root, RootContent, TableCell, Code } from 'mdast';
import type { Position } from 'unist';
import type { ProblemId } from '../problems/ids.ts';

export type OptionValue = boolean | number | string | OptionValue[] | { [key: string]: OptionValue };
export type Options = Record<string, OptionValue>;

/** A Pod command that shows nothing itself but can be matched, such as `=over 4`. */
export interface Directive extends Node {
  type: 'directive';
}

/** A named Pod 6 block. It groups its children, and shows `label` above them. */
export interface Division extends Node {
  type: 'division';
  name: string;
  label?: string;
  children: RootContent[];
}

export interface TermList extends Node {
  type: 'termList';
  children: TermItem[];
}

export interface TermItem extends Node {
  type: 'termItem';
  children: [Term, ...RootContent[]];
}

export interface Term extends Node {
  type: 'term';
  children: PhrasingContent[];
}

/** A sanitised HTML element around blocks. */
export interface HtmlBlock extends Node {
  type: 'htmlBlock';
  tagName: string;
  properties: Record<string, string | number | boolean>;
  children: RootContent[];
}

/** A formula in LaTeX. */
export interface Formula extends Node {
  type: 'formula';
  value: string;
  isDisplay?: boolean;
}

export type Style =
  | 'code'
  | 'file'
  | 'unbroken'
  | 'underline'
  | 'input'
  | 'output'
  | 'variable'
  | 'defined'
  | 'note'
  | 'superscript'
  | 'subscript'
  | 'weighty'
  | 'marked';

export interface Styled extends Node {
  type: 'styled';
  style: Style;
  children: PhrasingContent[];
}

export interface IndexTerm extends Node {
  type: 'indexTerm';
  entries: string[];
  children: PhrasingContent[];
}

/** A link to a document by its id, or to a section of this one. */
export interface CrossReference extends Node {
  type: 'reference';
  document?: string;
  section?: string;
  /** Whether it leads to a term's definition, which may stand anywhere. */
  isTerm?: boolean;
  /** Where the target is published, should it not be in the site. */
  publicUrl?: string;
  children: PhrasingContent[];
}

export interface InlineSettings {
  /** The only formatting codes that count, in a code block. */
  allow?: string;
  /** The codes that count inside another, by its letter. */
  allowInside?: Record<string, string>;
  /** Codes to wrap the whole text in. */
  formatted?: string;
  /** The document's folder, below the specs. */
  folder?: string;
  aliases?: ReadonlyMap<string, { line: number; text: string }[]>;
}

declare module 'mdast' {
  interface Data {
    /** The node's text with its inline markup, which Pod parses only on demand. */
    source?: string;
    /** The command before `source`, such as `=item `, which keyphrases can match. */
    command?: string;
    /** The line that the text starts on, where that is not the node's first. */
    textLine?: number;
    inline?: InlineSettings;
    options?: Options;
    /** A heading's anchor, where the format has its own rule for that. */
    anchor?: string;
    /** Whether a table's first row is an ordinary one. */
    headless?: boolean;
    /** How many rows the header of a table in HTML has. */
    headerRows?: number;
    /** Another name by which links can name a heading. */
    alias?: string;
    aliases?: string[];
    /** A heading's words, where it shows badges beside them. */
    title?: string;
    /** Further anchors of a block. */
    ids?: string[];
    /** The ids of the rules that start at a block. */
    rules?: string[];
    /** Whether a text block's children are its inline content, whatever the document's format. */
    isParsed?: boolean;
    /** The element that shows a paragraph, if not `p`. */
    tagName?: 'summary';
    /** Whether a heading starts text that states no rules, such as a list of references. */
    isBoilerplate?: boolean;
    /** The lines of a document's page headers and footers. */
    furniture?: Set<number>;
    /** The kind of an alert, such as `warning`. */
    alert?: string;
    /** How many columns and rows a cell takes. */
    span?: [columns: number, rows: number];
    /** A heading's number, a table's caption or a document's title. */
    label?: string;
  }
  interface BlockContentMap {
    htmlBlock: HtmlBlock;
    directive: Directive;
    division: Division;
    termList: TermList;
  }
  interface PhrasingContentMap {
    formula: Formula;
    styled: Styled;
    indexTerm: IndexTerm;
    reference: CrossReference;
  }
  interface RootContentMap {
    htmlBlock: HtmlBlock;
    formula: Formula;
    directive: Directive;
    division: Division;
    termList: TermList;
    termItem: TermItem;
    term: Term;
    styled: Styled;
    indexTerm: IndexTerm;
    reference: CrossReference;
  }
}

export type TextBlock = Paragraph | Heading | Term | TableCell;
export type InlineHolder = TextBlock | Code;
export type Warn = (id: ProblemId, message: string, line: number) => void;

/** The position of whole lines, counted from 1. */
export function linesAt(lines: readonly string[], from: number, to: number): Position {
  const start = { line: from, column: 1 };
  const end = { line: to, column: lines[to - 1].length + 1 };
  return { start, end };
}

export function firstLineOf(node: Pick<Node, 'position'>): number {
  return node.position?.start.line ?? 1;
}

export function lastLineOf(node: Pick<Node, 'position'>): number {
  return node.position?.end.line ?? 1;
}

export function textLineOf(node: Node): number {
  return node.data?.textLine ?? firstLineOf(node);
}

export function isTextBlock(node: Root | RootContent): node is TextBlock {
  return node.type === 'paragraph' || node.type === 'heading' || node.type === 'term' || node.type === 'tableCell';
}

/** Visits block nodes in source order, and enters those for which `visit` does not return false. */
export function visitBlocks(parent: Root | RootContent, visit: (node: RootContent) => boolean | void): void {
  if (!('children' in parent) || isTextBlock(parent)) return;
  parent.children.forEach((node) => visit(node) === false || visitBlocks(node, visit));
}

export function addIds(node: Node, kind: 'ids' | 'rules', ids: string[] = []): void {
  if (ids.length > 0) node.data = { ...node.data, [kind]: [...ids, ...(node.data?.[kind] ?? [])] };
}

/** What a reader sees of inline content. */
export function textOf(nodes: readonly PhrasingContent[]): string {
  let text = '';
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    if (node.type === 'text' || node.type === 'inlineCode' || node.type === 'formula') text += node.value;
    else if ('children' in node) text += textOf(node.children);
    else if (node.type === 'break') text += ' ';
    else if ('alt' in node) text += node.alt ?? '';
  }
  return text;
}

export function isCode(node: PhrasingContent): boolean {
  return node.type === 'inlineCode' || (node.type === 'styled' && node.style === 'code');
}
