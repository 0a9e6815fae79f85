import { getOrAdd } from '../collections.ts';
import type { Document } from '../spec/document.ts';
import { firstLineOf, lastLineOf, textOf, type InlineHolder } from '../spec/tree.ts';
import { codeWords, inlineWords } from './inline.ts';
import { layoutOf, type Block } from './layout.ts';

/** The words of one paragraph, row, heading or piece of code. Only code has more than one line. */
export interface Passage {
  text: string;
  isHeading?: boolean;
}

/** A passage of today's spec, with its lines. */
export interface PlacedPassage extends Passage {
  from: number;
  to: number;
}

/** Such as `3.1 ` or `2. `, which changes when a section moves. */
const SECTION_NUMBER = /^\d+\.(?:\d+\.?)* /;
const CELL_BORDER = ' | ';
const ITEM_MARKS = /^(?:- |1\. )+/;

const known = new WeakMap<Block, PlacedPassage[]>();

function proseOf(document: Document, node: InlineHolder, isInFootnote: boolean): string {
  // Footnotes may refer to each other in a ring, so those within a footnote are only named.
  const footnoteWords = (identifier: string): string => {
    const footnote = isInFootnote ? undefined : layoutOf(document).footnotes.get(identifier);
    if (!footnote) return identifier;
    const passages = footnote.children.flatMap((child) => read(document, child, true));
    return passages.map(({ text }) => text).join(' ');
  };
  return inlineWords(document.markup.phrasing(node), footnoteWords);
}

/** The words that a block has itself, and not in the blocks within it. */
function ownWords(document: Document, { node }: Block, isInFootnote: boolean): string {
  switch (node.type) {
    case 'heading':
      return proseOf(document, node, isInFootnote).replace(SECTION_NUMBER, '');
    case 'paragraph':
    case 'term':
      return proseOf(document, node, isInFootnote);
    case 'tableRow':
      return node.children.map((cell) => proseOf(document, cell, isInFootnote)).join(CELL_BORDER);
    case 'code':
      return codeWords(node.data?.source === undefined ? node.value : textOf(document.markup.phrasing(node)));
    case 'division':
      return codeWords(node.label ?? '');
    case 'listItem':
      return typeof node.checked === 'boolean' ? `[${node.checked ? 'x' : ' '}]` : '';
    default:
      return codeWords(node.data?.label ?? node.data?.alert ?? '');
  }
}

function isNumbered({ node }: Block): boolean {
  return node.type === 'list' ? Boolean(node.ordered) : node.type === 'htmlBlock' && node.tagName === 'ol';
}

/** An item gets a mark for each list that it stands in, so that its depth counts. */
function withMark(list: Block, passages: PlacedPassage[]): PlacedPassage[] {
  const mark = isNumbered(list) ? '1.' : '-';
  return passages.map((passage, index) => {
    const startsItem = index === 0 || ITEM_MARKS.test(passage.text);
    return startsItem && !passage.isHeading ? { ...passage, text: `${mark} ${passage.text}` } : passage;
  });
}

/** A passage's words, however deep in a list it stands. */
export function withoutMarks({ text }: Passage): string {
  return text.replace(ITEM_MARKS, '');
}

function read(document: Document, block: Block, isInFootnote: boolean): PlacedPassage[] {
  const { node, role, children } = block;
  const text = ownWords(document, block, isInFootnote).trim();
  const own = { text, isHeading: role === 'heading', from: firstLineOf(node), to: lastLineOf(node) };
  const passages: PlacedPassage[] = text === '' ? [] : [own];
  for (const child of children) {
    const inner = isInFootnote ? read(document, child, true) : passagesOf(document, child);
    for (const passage of role === 'list' ? withMark(block, inner) : inner) passages.push(passage);
  }
  return passages;
}

/** The words of a block, with all that stands within it. */
export function passagesOf(document: Document, block: Block): PlacedPassage[] {
  return getOrAdd(known, block, () => read(document, block, false));
}
