import type { RootContent } from 'mdast';
import { memoize } from '../collections.ts';
import type { Block } from './layout.ts';

// A table of plain cells is one of the tree. Any other is HTML, whose caption and rows are its blocks.

function partsOf(node: RootContent): RootContent[] {
  return 'children' in node ? node.children : [];
}

function isTag(node: RootContent, tagName: string): boolean {
  return node.type === 'htmlBlock' && node.tagName === tagName;
}

function headerRowsOf({ node }: Block, rows: Block[]): number {
  if (node.type === 'table') return node.data?.headerRows ?? (node.data?.headless ? 0 : 1);
  const head = partsOf(node).filter((part) => isTag(part, 'thead'));
  const firstOfData = rows.findIndex((row) => partsOf(row.node).some((cell) => isTag(cell, 'td')));
  return Math.max(1, head.flatMap(partsOf).length, firstOfData);
}

/** How many rows a row's tallest cell takes. To HTML, 0 means all the rest. */
function reachOf({ node }: Block): number {
  const spans = partsOf(node).map((cell) =>
    cell.type === 'htmlBlock' ? cell.properties.rowSpan : cell.data?.span?.[1],
  );
  return Math.max(...spans.map((span = 1) => (span === 0 ? Infinity : Number(span))));
}

const readTable = memoize((table: Block) => {
  const rows = table.children.filter(({ role }) => role === 'row');
  const caption = table.children.filter(({ role }) => role !== 'row');
  const head = [...caption, ...rows.slice(0, headerRowsOf(table, rows))];
  return { head, tall: rows.filter((row) => reachOf(row) > 1) };
});

/** What a row cannot be read without: the caption, the header rows, and the rows whose cells reach down into it. */
export function contextOfRow(table: Block, row: Block): Block[] {
  const { head, tall } = readTable(table);
  const reaching = tall.filter((above) => above.index + reachOf(above) > row.index);
  return [...head, ...reaching].filter(({ index }) => index < row.index);
}
