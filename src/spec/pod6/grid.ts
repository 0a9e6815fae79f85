import type { TableCell, TableRow } from 'mdast';
import { checkCount, LIMITS } from '../../problems/limits.ts';
import { linesAt, type InlineSettings } from '../tree.ts';
import type { Block } from './syntax.ts';

const MOST_SPANNED = 100;

function textIn({ name, text, children = [] }: Block): string {
  if (name === 'comment') return '';
  return [...text.map((line) => line.trim()), ...children.map(textIn)].join(' ').trim();
}

/** The rows of a table that is built from `=row`, `=column` and `=cell`. */
export function layOutCells(
  blocks: Block[],
  lines: string[],
  inline: InlineSettings,
): { rows: TableRow[]; hasHeader: boolean } {
  /** Null stands in the places that a cell spans. */
  const grid: ({ block: Block; span: [number, number] } | null | undefined)[][] = [];
  let [row, column, goesDown, hasHeader, isHeader] = [0, 0, false, false, false];
  let last: [number, number] | undefined;
  for (const block of blocks) {
    const { name, options } = block;
    if (name === 'row' || name === 'column') {
      const turns = goesDown !== (name === 'column');
      goesDown = name === 'column';
      // The same direction again starts the next line of cells. The other goes on beside the last cell.
      if (last) [row, column] = goesDown ? [turns ? last[0] : 0, last[1] + 1] : [last[0] + 1, turns ? last[1] : 0];
      isHeader = Boolean(options.header);
    } else if (name === 'cell') {
      while (grid[row]?.[column] !== undefined) [row, column] = goesDown ? [row + 1, column] : [row, column + 1];
      const [wide, high] = [options.span ?? []].flat();
      const size = (value: unknown): number => Math.min(MOST_SPANNED, Math.max(1, Number(value) || 1));
      const span: [number, number] = [size(options['column-span'] ?? wide), size(options['row-span'] ?? high)];
      checkCount((row + span[1]) * (column + span[0]), LIMITS.tableCharacters, 'places in a table', block.from);
      for (let down = 0; down < span[1]; down++)
        for (let across = 0; across < span[0]; across++) (grid[row + down] ??= [])[column + across] = null;
      grid[row][column] = { block, span };
      hasHeader ||= row === 0 && !goesDown && (isHeader || Boolean(options.header));
      last = [row, column];
    }
  }
  const rows = grid.flatMap((places): TableRow | [] => {
    const own = places.flatMap((place) => place?.block ?? []);
    if (own.length === 0) return [];
    const position = linesAt(lines, Math.min(own[0].from, own.at(-1)!.from), Math.max(own[0].to, own.at(-1)!.to));
    const children = [...places]
      .filter((place) => place !== null)
      .map((place): TableCell => ({
        type: 'tableCell',
        children: [],
        position,
        data: { source: place ? textIn(place.block) : '', inline, span: place?.span },
      }));
    return { type: 'tableRow', children, position, data: { source: own.map(textIn).join(' ') } };
  });
  return { rows, hasHeader };
}
