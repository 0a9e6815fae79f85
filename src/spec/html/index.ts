import type { Element, ElementContent } from 'hast';
import { raw } from 'hast-util-raw';
import { sanitize } from 'hast-util-sanitize';
import type { PhrasingContent, Root, RootContent, Table, TableCell, TableRow } from 'mdast';
import type { Point, Position } from 'unist';
import { VFile } from 'vfile';
import { runsIn } from '../../collections.ts';
import { countOf, indentOf, squeeze } from '../../text/strings.ts';
import type { Markup } from '../document.ts';
import {
  addIds,
  firstLineOf,
  isTextBlock,
  lastLineOf,
  textLineOf,
  textOf,
  visitBlocks,
  type HtmlBlock,
} from '../tree.ts';
import { idsOn, idsWithin, phrasingOf } from './phrasing.ts';
import { checkNesting, SCHEMA, withinDepth } from './schema.ts';

const CONTAINER =
  /^(?:blockquote|caption|d[dlt]|details|div|figcaption|figure|[ou]l|li|table|t(?:body|[dhr]|foot|head))$/;
const TEXT_BLOCK = /^(?:p|h[1-6]|summary)$/;

const isElement = (node: ElementContent): node is Element => node.type === 'element';
const isBlock = (node: ElementContent): boolean =>
  isElement(node) &&
  (CONTAINER.test(node.tagName) ||
    TEXT_BLOCK.test(node.tagName) ||
    /^(?:pre|hr)$/.test(node.tagName) ||
    node.children.some(isBlock));

/** Turns one parent's HTML, and the blocks that stand inside it, into blocks of the tree. */
class Adoption {
  private readonly own: RootContent[];
  private readonly used = new Set<RootContent>();
  /** The line reached, for elements that the HTML parser made up. */
  private line: number;

  constructor(own: RootContent[]) {
    this.own = own;
    this.line = firstLineOf(own[0]);
  }

  all(): RootContent[] {
    const { own } = this;
    checkNesting(own.flatMap((node) => (node.type === 'html' ? { value: node.value, line: firstLineOf(node) } : [])));
    const children = own.map((node, index): ElementContent => {
      if (node.type !== 'html') return { type: 'element', tagName: 'hr', properties: { dataOwn: index }, children: [] };
      const start = { line: textLineOf(node), column: 1, offset: 0 };
      return {
        type: 'raw',
        value: `${node.value.replace(/data-own/gi, 'data-')}\n`,
        position: { start, end: { ...node.position!.end, offset: 0 } },
      };
    });
    // Positions are kept only where a file is given.
    const parsed = raw({ type: 'root', children }, { file: new VFile() });
    const blocks = this.blocks((sanitize(parsed, SCHEMA) as Element).children);
    // An element that is never closed, such as `<script>`, would take the rest of the document with it.
    return [...blocks, ...own.filter((node) => node.type !== 'html' && !this.used.has(node))];
  }

  private blocks(nodes: ElementContent[]): RootContent[] {
    return runsIn(nodes, (before, next) => !isBlock(before) && !isBlock(next)).flatMap((run) =>
      isBlock(run[0]) ? this.block(run[0] as Element) : this.paragraph(run),
    );
  }

  private block(element: Element): RootContent[] {
    const { tagName, children } = element;
    const { dataOwn, start, open, colSpan, rowSpan } = element.properties;
    if (dataOwn !== undefined) {
      const node = this.own[Number(dataOwn)];
      this.used.add(node);
      this.line = lastLineOf(node);
      return [node];
    }
    const position = this.positionOf([element]);
    let nodes: RootContent[];
    if (tagName === 'hr') nodes = [{ type: 'thematicBreak', position }];
    else if (tagName === 'pre') nodes = [{ type: 'code', value: textOf(phrasingOf(children)).trimEnd(), position }];
    else if (TEXT_BLOCK.test(tagName) && !children.some(isBlock)) nodes = this.paragraph(children, tagName);
    else {
      const table = tagName === 'table' && this.plainTable(element);
      const content = table ? [table] : this.blocks(children);
      // Sections stand side by side, so nothing may hold a heading.
      const isKept = !table && CONTAINER.test(tagName) && !content.some(({ type }) => type === 'heading');
      const properties = { start, open, colSpan, rowSpan } as HtmlBlock['properties'];
      nodes = isKept ? [{ type: 'htmlBlock', tagName, properties, children: content, position }] : content;
      if (!isKept) for (const node of nodes) delete node.data?.tagName;
    }
    if (nodes.length === 0 && idsOn(element).length > 0)
      nodes = [{ type: 'division', name: 'anchor', children: [], position }];
    if (nodes.length > 0) addIds(nodes[0], 'ids', idsOn(element));
    return nodes;
  }

  private paragraph(run: ElementContent[], tagName = 'p'): RootContent[] {
    const content = phrasingOf(run);
    const source = squeeze(textOf(content));
    const position = this.positionOf(run);
    const ids = idsWithin(run);
    if (source === '' && !JSON.stringify(content).includes('"image"'))
      return ids.length > 0 ? [{ type: 'division', name: 'anchor', children: [], position, data: { ids } }] : [];
    const children: PhrasingContent[] = tagName[0] === 'h' ? [{ type: 'strong', children: content }] : content;
    return [
      {
        type: 'paragraph',
        children,
        position,
        data: { source, ids, isParsed: true, tagName: tagName === 'summary' ? tagName : undefined },
      },
    ];
  }

  /** A table of plain cells is like any other, so that a link can name a whole row. */
  private plainTable(element: Element): Table | undefined {
    const parts = element.children.filter(isElement);
    const rows = parts
      .filter(({ tagName }) => tagName !== 'caption')
      .flatMap(({ children }) => children.filter(isElement));
    const cellsOf = (row: Element): Element[] => row.children.filter(isElement);
    const isPlain = (row: Element): boolean =>
      row.tagName === 'tr' && cellsOf(row).every(({ children }) => !children.some(isBlock));
    if (rows.length === 0 || parts.some(({ tagName }) => tagName === 'caption') || !rows.every(isPlain))
      return undefined;
    const children = rows.map((row): TableRow => {
      const position = this.positionOf([row]);
      const cells = cellsOf(row).map(({ children: content, properties }): TableCell => {
        const span: [number, number] = [Number(properties.colSpan ?? 1), Number(properties.rowSpan ?? 1)];
        return { type: 'tableCell', children: phrasingOf(content), position, data: { isParsed: true, span } };
      });
      return {
        type: 'tableRow',
        children: cells,
        position,
        data: { source: cells.map((cell) => squeeze(textOf(cell.children))).join(' ') },
      };
    });
    const headless = cellsOf(rows[0]).some(({ tagName }) => tagName !== 'th');
    return {
      type: 'table',
      children,
      position: this.positionOf([element]),
      data: { headless, ids: idsWithin(element.children) },
    };
  }

  /** The lines of some nodes, without the blank ones at their ends. */
  private positionOf(nodes: ElementContent[]): Position {
    const shown = nodes.filter((node) => node.position && (node.type !== 'text' || node.value.trim() !== ''));
    const breaksIn = (node: ElementContent | undefined, keep: (text: string) => string): number =>
      node?.type === 'text' ? countOf('\n', keep(node.value)) : 0;
    const [first, last] = [shown.at(0), shown.at(-1)];
    const from = (this.line = first
      ? firstLineOf(first) + breaksIn(first, (text) => text.slice(0, indentOf(text)))
      : this.line);
    const to =
      last?.type === 'text' ? firstLineOf(last) + breaksIn(last, (text) => text.trimEnd()) : lastLineOf(last ?? {});
    // An element that is never closed ends after the last line.
    const at = (line: number): Point => ({ line: Math.min(line, lastLineOf(this.own.at(-1)!)), column: 1 });
    return { start: at(from), end: at(Math.max(from, to)) };
  }
}

/** Makes the text of HTML blocks paragraphs like any others, and gives a markup that knows them. */
export function adoptHtml(tree: Root, markup: Markup): Markup {
  const parents: { children: RootContent[] }[] = [tree];
  visitBlocks(tree, (node) => void ('children' in node && !isTextBlock(node) && parents.push(node)));
  for (const parent of parents.filter(({ children }) => children.some(({ type }) => type === 'html')))
    parent.children = withinDepth(() => new Adoption(parent.children).all());
  return {
    ...markup,
    phrasing: (node, warn) => (node.data?.isParsed && 'children' in node ? node.children : markup.phrasing(node, warn)),
  };
}
