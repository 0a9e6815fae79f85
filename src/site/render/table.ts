import type { Table, TableRow } from 'mdast';
import { lastLineOf, textOf } from '../../spec/tree.ts';
import { h, type Child } from '../hast.ts';
import { scrolling } from '../widgets.ts';
import type { Handlers, Rendering } from './rendering.ts';

function table(node: Table, rendering: Rendering): Child {
  const snippets = rendering.snippetsOf(node);
  const linked = new Set(snippets.map(({ place }) => place.paragraph!.node));
  const row = (tableRow: TableRow, isHead: boolean): Child => {
    const cells = tableRow.children.map((cell, column) => {
      const phrasing = rendering.phrasing(cell);
      const align = node.align?.[column];
      const spanOf = (axis: number): number | undefined =>
        (cell.data?.span?.[axis] ?? 1) > 1 ? cell.data!.span![axis] : undefined;
      const tag = isHead && textOf(phrasing).trim() !== '' ? 'th' : 'td';
      return h(
        tag,
        { class: align ? `sl-${align}` : undefined, colSpan: spanOf(0), rowSpan: spanOf(1) },
        column === 0 && rendering.furtherAnchors(tableRow),
        rendering.lineAnchors(lastLineOf(tableRow)),
        rendering.inline(cell, phrasing),
      );
    });
    return h('tr', { class: linked.has(tableRow) ? 'sl-linked' : undefined }, cells);
  };
  const [head, body] = node.data?.headless ? [[], node.children] : [node.children.slice(0, 1), node.children.slice(1)];
  const element = h(
    'table',
    null,
    node.data?.label && h('caption', null, node.data.label),
    head.map((first) => h('thead', null, row(first, true))),
    h(
      'tbody',
      null,
      body.map((other) => row(other, false)),
    ),
  );
  return [h('div', rendering.marks(node), scrolling(element)), rendering.toggles(snippets)];
}

export const tableHandlers: Handlers = { table };
