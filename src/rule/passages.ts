import { getOrAdd } from '../collections.ts';
import type { Document } from '../spec/document.ts';
import { firstLineOf, lastLineOf, textOf, type InlineHolder } from '../spec/tree.ts';
import { codeWords, inlineWords } from './inline.ts';
import { layoutOf, type Block } from './layout.ts';
import { withdraws } from './withdrawn.ts';

/** The words of one paragraph, row, heading or piece of code. Only code has more than one line. */
export interface Passage {
  text: string;
  /** Whether it is a heading that only names its text. One that withdraws its text is among the words. */
  isHeading?: boolean;
}

/** A passage of today's spec, with its lines. */
export interface PlacedPassage extends Passage {
  from: number;
  to: number;
}

/** Such as `3.1 ` or `2. `, which changes when a section moves. In `1.2 and later` it is a word of the title. */
const SECTION_NUMBER = /^\d+\.(?:\d+\.?)* (?!\p{Ll})/u;
/** A list that starts at a higher number, as in `404. Not found`, does not count its items. */
const HIGHEST_ITEM_NUMBER = 99;
const DEEPEST_FOOTNOTE = 3;
const CELL_BORDER = ' | ';
const ITEM_MARKS = /^(?:- |1\. )+/;

const known = new WeakMap<Block, PlacedPassage[]>();

/** `citing` are the footnotes that led here, since they may refer to each other in a ring. */
function proseOf(document: Document, node: InlineHolder, citing: string[]): string {
  const footnoteWords = (identifier: string): string => {
    const footnote = layoutOf(document).footnotes.get(identifier);
    if (!footnote || citing.includes(identifier) || citing.length === DEEPEST_FOOTNOTE) return identifier;
    const passages = footnote.children.flatMap((child) => read(document, child, [...citing, identifier]));
    return passages.map(({ text }) => text).join(' ');
  };
  return inlineWords(document.markup.phrasing(node), footnoteWords);
}

/** The words that a block has itself, and not in the blocks within it. */
function ownWords(document: Document, { node }: Block, citing: string[]): string {
  switch (node.type) {
    case 'heading':
      return proseOf(document, node, citing).replace(SECTION_NUMBER, '');
    case 'paragraph':
    case 'term':
      return proseOf(document, node, citing);
    case 'tableRow':
      return node.children.map((cell) => proseOf(document, cell, citing)).join(CELL_BORDER);
    case 'code':
      return codeWords(node.data?.source === undefined ? node.value : textOf(document.markup.phrasing(node)));
    case 'division':
      return codeWords(node.label ?? '');
    case 'list':
      return (node.start ?? 1) > HIGHEST_ITEM_NUMBER ? `(from ${node.start})` : '';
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

/** The passage that a block has itself. For one that holds others, that is its label, such as an alert's kind. */
export function ownPassages(document: Document, block: Block, citing: string[] = []): PlacedPassage[] {
  const text = ownWords(document, block, citing).trim();
  if (text === '') return [];
  const lines = { from: firstLineOf(block.node), to: lastLineOf(block.node) };
  const isHeading = block.role === 'heading';
  return [
    isHeading && withdraws(text) ? { text: `# ${text}`, isHeading: false, ...lines } : { text, isHeading, ...lines },
  ];
}

function read(document: Document, block: Block, citing: string[]): PlacedPassage[] {
  const { role, children } = block;
  const passages = ownPassages(document, block, citing);
  for (const child of children) {
    const inner = citing.length > 0 ? read(document, child, citing) : passagesOf(document, child);
    for (const passage of role === 'list' ? withMark(block, inner) : inner) passages.push(passage);
  }
  return passages;
}

/** The words of a block, with all that stands within it. */
export function passagesOf(document: Document, block: Block): PlacedPassage[] {
  return getOrAdd(known, block, () => read(document, block, []));
}
