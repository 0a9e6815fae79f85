import type { Element, ElementContent } from 'hast';
import { raw } from 'hast-util-raw';
import { sanitize } from 'hast-util-sanitize';
import type { Root, RootContent } from 'mdast';
import { VFile } from 'vfile';
import type { Markup } from '../document.ts';
import { firstLineOf, isTextBlock, lastLineOf, textLineOf, visitBlocks } from '../tree.ts';
import { BlockReader } from './blocks.ts';
import { newElement } from './elements.ts';
import { nameHeadings } from './headings.ts';
import { Lines } from './lines.ts';
import { checkNesting, withinDepth } from './nesting.ts';
import { SCHEMA } from './schema.ts';

/** HTML goes to the parser as it is. Any other block goes as an empty element that stands in for it. */
function forParser(node: RootContent, index: number): ElementContent {
  if (node.type !== 'html') return newElement('hr', [], undefined, { dataOwn: index });
  const start = { line: textLineOf(node), column: 1, offset: 0 };
  const end = { line: lastLineOf(node), column: 1, offset: 0 };
  return { type: 'raw', value: `${node.value.replace(/data-own/gi, 'data-')}\n`, position: { start, end } };
}

/** Turns one parent's HTML, and the blocks that stand inside it, into blocks of the tree. */
function adopt(own: RootContent[], allowsSections: boolean): RootContent[] {
  checkNesting(own.flatMap((node) => (node.type === 'html' ? { value: node.value, line: firstLineOf(node) } : [])));
  // Positions are kept only where a file is given.
  const parsed = raw({ type: 'root', children: own.map(forParser) }, { file: new VFile() });
  const used = new Set<RootContent>();
  const standsFor = ({ properties: { dataOwn } }: Element): RootContent | undefined => {
    if (dataOwn === undefined) return undefined;
    used.add(own[Number(dataOwn)]);
    return own[Number(dataOwn)];
  };
  const lines = new Lines(firstLineOf(own[0]), lastLineOf(own[own.length - 1]));
  const reader = new BlockReader({ lines, standsFor, allowsSections });
  const blocks = reader.blocks((sanitize(parsed, SCHEMA) as Element).children);
  // An element that is never closed, such as `<script>`, would take the rest of the document with it.
  return [...blocks, ...own.filter((node) => node.type !== 'html' && !used.has(node))];
}

/** Makes the HTML blocks in Markdown or Pod blocks like any others, and gives a markup that knows them. */
export function adoptHtml(tree: Root, markup: Markup, allowsSections: boolean): Markup {
  const parents: { children: RootContent[] }[] = [tree];
  visitBlocks(tree, (node) => {
    if ('children' in node && !isTextBlock(node)) parents.push(node);
  });
  for (const parent of parents.filter(({ children }) => children.some(({ type }) => type === 'html')))
    parent.children = withinDepth(() => adopt(parent.children, allowsSections && parent === tree));
  if (allowsSections) nameHeadings(tree);
  return {
    ...markup,
    phrasing: (node, warn) => (node.data?.isParsed && 'children' in node ? node.children : markup.phrasing(node, warn)),
  };
}
