import type { Element } from 'hast';
import type { RootContent } from 'mdast';
import type { Document } from '../../spec/document.ts';
import { isTextBlock, visitBlocks } from '../../spec/tree.ts';
import { h, nodesOf } from '../hast.ts';
import { codeHandlers } from './code.ts';
import { containerHandlers } from './containers.ts';
import { inlineHandlers } from './inline.ts';
import { hasRawHtml, type Handlers, type RenderTools, type State } from './state.ts';
import { tableHandlers } from './table.ts';
import { textBlockHandlers } from './text-blocks.ts';

export const HANDLERS: Handlers = {
  ...textBlockHandlers,
  ...containerHandlers,
  ...codeHandlers,
  ...tableHandlers,
  ...inlineHandlers,
};

/** The HTML parser is large, and few documents need it. */
export async function sanitizerFor({ tree }: Document): Promise<RenderTools['sanitize']> {
  let hasHtml = false;
  visitBlocks(tree, (node) => {
    hasHtml ||= node.type === 'html' || (isTextBlock(node) && hasRawHtml(node.children));
  });
  return hasHtml ? (await import('./sanitize.ts')).sanitizeHtml : undefined;
}

/** Divisions only group, so the headings in them are at the top level too. */
function topLevel(nodes: RootContent[]): RootContent[] {
  return nodes.flatMap((node) =>
    node.type === 'division' ? [{ ...node, children: [] }, ...topLevel(node.children)] : node,
  );
}

/** The document's body: one element for each section, which the filter can hide and the browser can lay out late. */
export function renderSections(state: State): Element[] {
  const sections = [h('div', { class: 'sl-section sl-preamble', dataState: 'ignored' })];
  for (const node of topLevel(state.document.tree.children)) {
    if (node.type === 'heading')
      sections.push(h('section', { class: 'sl-section', dataState: state.coverageOf(node).state }));
    for (const child of nodesOf(state.all([node]))) sections.at(-1)!.children.push(child);
  }
  for (const anchor of state.lineAnchors(state.document.lineCount)) sections.at(-1)!.children.push(anchor);
  return sections.filter(({ children }) => children.length > 0);
}
