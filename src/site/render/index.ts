import type { Element } from 'hast';
import type { RootContent } from 'mdast';
import type { Document } from '../../spec/document.ts';
import { isTextBlock, visitBlocks } from '../../spec/tree.ts';
import { countLines } from '../../text/strings.ts';
import { h } from '../hast.ts';
import { sectionData } from '../shown-state.ts';
import { codeHandlers } from './code.ts';
import { containerHandlers } from './containers.ts';
import { inlineHandlers } from './inline.ts';
import { hasInline, type Handlers, type Rendering, type RenderTools } from './rendering.ts';
import { tableHandlers } from './table.ts';
import { textBlockHandlers } from './text-blocks.ts';

export const HANDLERS: Handlers = {
  ...textBlockHandlers,
  ...containerHandlers,
  ...codeHandlers,
  ...tableHandlers,
  ...inlineHandlers,
};

/** The HTML parser and the typesetter are large, and few documents need them. */
export async function toolsFor({ tree, text }: Document): Promise<Pick<RenderTools, 'sanitize' | 'formula'>> {
  let hasHtml = false;
  let hasMath = /F[<«][^>]{0,500}[\\^{=|]/.test(text);
  visitBlocks(tree, (node) => {
    hasHtml ||= isTextBlock(node) && hasInline('html', node.children);
    hasMath ||= isTextBlock(node) ? hasInline('formula', node.children) : node.type === 'code' && node.lang === 'math';
  });
  return {
    sanitize: hasHtml ? (await import('./sanitize.ts')).sanitizeHtml : undefined,
    formula: hasMath ? (await import('./formula.ts')).renderFormula : undefined,
  };
}

/** Divisions only group, so the headings in them are at the top level too. */
function topLevel(nodes: RootContent[]): RootContent[] {
  return nodes.flatMap((node) =>
    node.type === 'division' ? [{ ...node, children: [] }, ...topLevel(node.children)] : node,
  );
}

/** The document's body: one element for each section, which the filter can hide and the browser can lay out late. */
export function renderSections(rendering: Rendering): Element[] {
  const groups: RootContent[][] = [];
  for (const node of topLevel(rendering.document.tree.children)) {
    if (node.type === 'heading' || groups.length === 0) groups.push([]);
    groups.at(-1)!.push(node);
  }
  if (groups.length === 0) groups.push([]);
  return groups.map((nodes, index) => {
    const heading = nodes[0]?.type === 'heading' ? nodes[0] : undefined;
    const data = heading ? sectionData(rendering.site, rendering.coverageOf(heading)) : { dataState: 'ignored' };
    return h(
      heading ? 'section' : 'div',
      { class: 'sl-section', ...data },
      rendering.all(nodes),
      index === groups.length - 1 && rendering.lineAnchors(countLines(rendering.document.text)),
    );
  });
}
