import type { Paragraph } from 'mdast';
import type { Position } from 'unist';
import type { Directive, Term } from '../tree.ts';

export const ITEM = '=item ';
const BULLET = /^(?:\*(?:\s+|$)|$)/;

export function directive(source: string, position: Position): Directive {
  return { type: 'directive', data: { source }, position };
}

export function paragraph(source: string, position: Position, command?: string): Paragraph {
  return { type: 'paragraph', children: [], data: command === undefined ? { source } : { command, source }, position };
}

export function itemText(paragraph: string): string {
  return paragraph.slice(ITEM.length - 1).trimStart();
}

export function term(source: string, position: Position): Term {
  return { type: 'term', children: [], data: { command: ITEM, source }, position };
}

/** The first block of an item with a bullet; undefined if the item has none. */
export function bulleted(source: string, position: Position): Directive | Paragraph | undefined {
  const bullet = BULLET.exec(source)?.[0];
  if (bullet === undefined) return undefined;
  if (bullet === source) return directive((ITEM + source).trimEnd(), position);
  return paragraph(source.slice(bullet.length), position, `${ITEM}* `);
}
