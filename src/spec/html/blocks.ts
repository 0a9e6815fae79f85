import type { Element, ElementContent } from 'hast';
import type { Code, Heading, List, ListItem, RootContent, Table, TableCell, TableRow } from 'mdast';
import { runsIn } from '../../collections.ts';
import { countOf, indentOf, squeeze } from '../../text/strings.ts';
import { addIds, firstLineOf, isTextBlock, lastLineOf, textOf, type HtmlBlock } from '../tree.ts';
import { attributeOf, classOf, idsOn, idsWithin, isBlank, isElement, isHeading, textIn } from './elements.ts';
import type { Lines } from './lines.ts';
import { hasImage, phrasingOf, type Shorthands } from './phrasing.ts';

const tags = (names: string): Set<string> => new Set(names.split(' '));

/** These stay elements around their blocks. Any other gives up its blocks to its parent. */
const CONTAINERS = tags(
  'blockquote caption dd details div dl dt figcaption figure li ol ul table tbody td tfoot th thead tr',
);
const TEXT_BLOCKS = tags('p summary h1 h2 h3 h4 h5 h6');
const OTHER_BLOCKS = tags('pre hr section article aside main header footer address center hgroup fieldset');
/** A heading in one of these is only bold text, since a section would tear it apart. */
const HOLDS_NO_SECTION = tags('blockquote dl figure ol summary table ul');
/** These must be direct children of their parent, so their anchors stand inside them. */
const PARTS = tags('caption dd dt li tbody td tfoot th thead tr');

const STRIKES_OUT = tags('del s strike');

/** The element gives up its blocks, so each of their texts takes over its meaning. */
function strikeOut(block: RootContent): void {
  if (isTextBlock(block)) block.children = [{ type: 'delete', children: block.children }];
  else if ('children' in block) block.children.forEach(strikeOut);
}

export function isBlock(node: ElementContent): node is Element {
  if (!isElement(node)) return false;
  const { tagName, children } = node;
  return CONTAINERS.has(tagName) || TEXT_BLOCKS.has(tagName) || OTHER_BLOCKS.has(tagName) || children.some(isBlock);
}

const isAnchor = (node: RootContent): boolean => node.type === 'division' && node.name === 'anchor';
const isOwnHeading = (node?: RootContent): node is Heading => node?.type === 'heading' && node.data?.isParsed === true;
const cellsOf = (row: Element): Element[] => row.children.filter(isElement);

function keptPropertiesOf({ properties: { start, open, colSpan, rowSpan } }: Element): HtmlBlock['properties'] {
  const numbers = Object.entries({ start, colSpan, rowSpan }).map(([name, value]) => [name, Number(value)] as const);
  return { ...Object.fromEntries(numbers.filter(([, value]) => Number.isInteger(value))), open: Boolean(open) };
}

/** An empty anchor just above a heading is that heading's. */
function withAnchorsOnHeadings(blocks: RootContent[]): RootContent[] {
  const kept: RootContent[] = [];
  for (const block of blocks) {
    if (isOwnHeading(block)) {
      const anchors = kept.splice(kept.findLastIndex((above) => !isAnchor(above)) + 1);
      addIds(
        block,
        'ids',
        anchors.flatMap(({ data }) => data?.ids ?? []),
      );
    }
    kept.push(block);
  }
  return kept;
}

interface Settings {
  lines: Lines;
  /** Whether a heading starts a section. */
  allowsSections: boolean;
  shorthands?: Shorthands;
  /** The block of another format that an element stands in for, if it does. */
  standsFor?: (element: Element) => RootContent | undefined;
}

/**
 * Turns plain HTML into blocks of the tree. It makes only nodes that it knows, so no script, style or handler gets
 * through. What a generator's markup means comes in `dataAlert`, `dataCaption`, `dataNumber` and `dataBoilerplate`.
 */
export class BlockReader {
  private readonly settings: Settings;
  private readonly lines: Lines;
  private allowsSections: boolean;

  constructor(settings: Settings) {
    this.settings = settings;
    this.lines = settings.lines;
    this.allowsSections = settings.allowsSections;
  }

  blocks(nodes: ElementContent[]): RootContent[] {
    const runs = runsIn(nodes, (before, next) => !isBlock(before) && !isBlock(next));
    return withAnchorsOnHeadings(runs.flatMap((run) => (isBlock(run[0]) ? this.block(run[0]) : this.paragraph(run))));
  }

  private block(element: Element): RootContent[] {
    const foreign = this.settings.standsFor?.(element);
    if (foreign) {
      this.lines.reach(lastLineOf(foreign));
      return [foreign];
    }
    const position = this.lines.of([element]);
    const nodes = this.contentOf(element);
    const ids = idsOn(element);
    if (ids.length === 0) return nodes;
    if (nodes.length === 0) return [{ type: 'division', name: 'anchor', children: [], position, data: { ids } }];
    // A section's id is its heading's, even where a badge or a note stands before that.
    const isSection = element.tagName === 'section' && element.children.some(isHeading);
    let owner = (isSection && nodes.find(isOwnHeading)) || nodes[0];
    while (owner.type === 'htmlBlock' && PARTS.has(owner.tagName) && owner.children.length > 0)
      owner = owner.children[0];
    addIds(owner, 'ids', ids);
    if (isOwnHeading(owner)) owner.data = { ...owner.data, anchor: owner.data?.anchor ?? attributeOf(element, 'id') };
    return nodes;
  }

  private contentOf(element: Element): RootContent[] {
    const { tagName, children } = element;
    if (tagName === 'hr') return [{ type: 'thematicBreak', position: this.lines.of([element]) }];
    if (tagName === 'pre') return [this.code(element)];
    if (TEXT_BLOCKS.has(tagName) && !children.some(isBlock))
      return isHeading(element) ? this.heading(element) : this.paragraph(children, tagName);
    const table = tagName === 'table' ? this.plainTable(element) : undefined;
    if (table) return [table];

    const allowedSections = this.allowsSections;
    if (HOLDS_NO_SECTION.has(tagName)) this.allowsSections = false;
    const nodes = this.container(element);
    this.allowsSections = allowedSections;
    return nodes;
  }

  private container(element: Element): RootContent[] {
    const { tagName } = element;
    const position = this.lines.of([element]);
    const content = this.blocks(element.children);
    if (STRIKES_OUT.has(tagName)) content.forEach(strikeOut);
    // Sections stand side by side, so nothing may hold a heading.
    if (!CONTAINERS.has(tagName) || content.some(({ type }) => type === 'heading')) {
      for (const node of content) delete node.data?.tagName;
      return content;
    }
    const alert = attributeOf(element, 'dataAlert');
    if (alert) return [{ type: 'blockquote', children: content as never, position, data: { alert } }];
    const properties = keptPropertiesOf(element);
    const block: HtmlBlock = { type: 'htmlBlock', tagName, properties, children: content, position };
    return [asList(block) ?? block];
  }

  private paragraph(run: ElementContent[], tagName = 'p'): RootContent[] {
    if (run.every(isBlank)) return [];
    const children = phrasingOf(run, this.settings.shorthands);
    const source = squeeze(textOf(children));
    const position = this.lines.of(run);
    const found = idsWithin(run);
    const ids = found.length > 0 ? found : undefined;
    if (source === '' && !hasImage(children))
      return ids ? [{ type: 'division', name: 'anchor', children: [], position, data: { ids } }] : [];
    const data = { source, ids, isParsed: true, tagName: tagName === 'summary' ? tagName : undefined } as const;
    return [{ type: 'paragraph', children, position, data }];
  }

  private heading(element: Element): RootContent[] {
    const blocks = this.paragraph(element.children);
    const text = blocks.at(0);
    if (text?.type !== 'paragraph') return blocks;
    if (!this.allowsSections || !text.data?.source)
      return [{ ...text, children: [{ type: 'strong', children: text.children }] }];
    const label = attributeOf(element, 'dataNumber');
    const data = { ...text.data, label, isBoilerplate: element.properties.dataBoilerplate === true };
    const position = this.lines.between(firstLineOf(element.position ? element : text), lastLineOf(text));
    const depth = Number(element.tagName[1]) as Heading['depth'];
    return [{ type: 'heading', depth, children: text.children, position, data }];
  }

  private code(element: Element): Code {
    const written = textIn(element);
    const position = this.lines.of([element]);
    const blankStart = written.slice(0, indentOf(written));
    const value = written.slice(blankStart.lastIndexOf('\n') + 1).trimEnd();
    // The parser drops a line end that follows `<pre>`, so lines are counted back from the end.
    const linesBelow = countOf('\n', written, blankStart.length);
    const textLine = Math.max(firstLineOf({ position }), lastLineOf({ position }) - linesBelow);
    const named = [element, ...element.children.filter(isElement)].map((one) => classOf(one, /^language-(?!math$)/));
    const lang = named.find(Boolean)?.replace('language-', '');
    const code: Code = { type: 'code', value, lang, position, data: { textLine } };
    addIds(code, 'ids', idsWithin(element.children));
    return code;
  }

  /** A table of plain cells is like any other, so that a link can name a whole row. */
  private plainTable(element: Element): Table | undefined {
    const parts = element.children.filter(isElement);
    const rows = parts.flatMap(({ children }) => children.filter(isElement));
    const isPlain = (row: Element): boolean =>
      row.tagName === 'tr' && cellsOf(row).every(({ children }) => !children.some(isBlock));
    if (rows.length === 0 || parts.some(({ tagName }) => tagName === 'caption') || !rows.every(isPlain))
      return undefined;
    const position = this.lines.of([element]);
    const headless = cellsOf(rows[0]).some(({ tagName }) => tagName !== 'th');
    const head = parts
      .filter(({ tagName }) => tagName === 'thead')
      .flatMap(({ children }) => children.filter(isElement));
    const firstOfData = rows.findIndex((row) => cellsOf(row).some(({ tagName }) => tagName !== 'th'));
    const headerRows = Math.max(head.length, firstOfData) || undefined;
    const data = { headless, headerRows, label: attributeOf(element, 'dataCaption') };
    const table: Table = { type: 'table', children: rows.map((row) => this.row(row)), position, data };
    addIds(table, 'ids', parts.flatMap(idsOn));
    return table;
  }

  private row(element: Element): TableRow {
    const position = this.lines.of([element]);
    const cells = cellsOf(element).map(({ children, properties }): TableCell => {
      const span: [number, number] = [Number(properties.colSpan ?? 1), Number(properties.rowSpan ?? 1)];
      const content = phrasingOf(children, this.settings.shorthands);
      return { type: 'tableCell', children: content, position, data: { isParsed: true, span } };
    });
    const source = cells.map((cell) => squeeze(textOf(cell.children))).join(' ');
    const row: TableRow = { type: 'tableRow', children: cells, position, data: { source } };
    addIds(row, 'ids', idsWithin([element]));
    return row;
  }
}

/** A list that has nothing but items is like any other. */
function asList({ tagName, properties, children, position }: HtmlBlock): List | undefined {
  const isItem = (node: RootContent): node is HtmlBlock => node.type === 'htmlBlock' && node.tagName === 'li';
  if ((tagName !== 'ol' && tagName !== 'ul') || !children.every(isItem)) return undefined;
  const items = children.map((item): ListItem => ({
    type: 'listItem',
    children: item.children as never,
    position: item.position,
    data: item.data,
  }));
  const start = typeof properties.start === 'number' ? properties.start : undefined;
  return { type: 'list', ordered: tagName === 'ol', start, children: items, position };
}
