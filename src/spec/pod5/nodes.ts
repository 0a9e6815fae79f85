import type { Heading, Paragraph, PhrasingContent } from 'mdast';
import type { Position } from 'unist';
import type { Directive, Term } from '../tree.ts';

// Nodes are put together from their parts, since V8 makes a nested literal several times more slowly.

export const ITEM = '=item ';
const BULLET = /^(?:\*(?:\s+|$)|$)/;

export function directive(source: string, position: Position): Directive {
  const data = { source };
  return { type: 'directive', data, position };
}

export function heading(depth: Heading['depth'], source: string, position: Position): Heading {
  const children: PhrasingContent[] = [];
  const data = { source };
  return { type: 'heading', depth, children, data, position };
}

export function paragraph(source: string, position: Position, command?: string): Paragraph {
  const children: PhrasingContent[] = [];
  const data = command === undefined ? { source } : { command, source };
  return { type: 'paragraph', children, data, position };
}

export function itemText(paragraph: string): string {
  return paragraph.slice(ITEM.length - 1).trimStart();
}

export function term(source: string, position: Position): Term {
  const children: PhrasingContent[] = [];
  const data = { command: ITEM, source };
  return { type: 'term', children, data, position };
}

/** The first block of an item with a bullet; undefined if the item has none. */
export function bulleted(source: string, position: Position): Directive | Paragraph | undefined {
  const bullet = BULLET.exec(source)?.[0];
  if (bullet === undefined) return undefined;
  if (bullet === source) return directive((ITEM + source).trimEnd(), position);
  return paragraph(source.slice(bullet.length), position, `${ITEM}* `);
}
