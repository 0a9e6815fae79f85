import { lastLineOf, type TermItem } from '../../spec/tree.ts';
import { h, untrustedHtml, type Child } from '../hast.ts';
import type { Handlers, Rendering } from './rendering.ts';

function termItem({ children: [term, ...body] }: TermItem, rendering: Rendering): Child {
  const phrasing = rendering.phrasing(term);
  const id = rendering.enter(term, phrasing);
  const name = h(
    'dt',
    { id, ...rendering.marks(term) },
    rendering.lineAnchors(lastLineOf(term)),
    rendering.inline(term, phrasing),
  );
  return [name, h('dd', null, rendering.toggles(rendering.snippetsOf(term)), rendering.all(body))];
}

export function footnoteId(identifier: string): string {
  return `sl:note-${identifier.replace(/\s/g, '_')}`;
}

export const containerHandlers: Handlers = {
  blockquote: (node, rendering) => h('blockquote', null, rendering.all(node.children)),
  list: (node, rendering) =>
    h(
      node.ordered ? 'ol' : 'ul',
      { start: node.ordered && node.start !== 1 ? (node.start ?? undefined) : undefined },
      rendering.all(node.children),
    ),
  listItem: (node, rendering) =>
    h(
      'li',
      { class: typeof node.checked === 'boolean' ? `sl-task-${node.checked ? 'done' : 'open'}` : undefined },
      rendering.all(node.children),
    ),
  termList: (node, rendering) => h('dl', null, rendering.all(node.children)),
  termItem,
  division: (node, rendering) => [
    node.label && h('p', { class: 'sl-label' }, node.label),
    rendering.all(node.children),
  ],
  footnoteDefinition: (node, rendering) =>
    h(
      'div',
      { class: 'sl-footnote', id: rendering.ids.claim(footnoteId(node.identifier)) },
      h('sup', null, node.label ?? ''),
      rendering.all(node.children),
    ),
  // Inside a paragraph the tags wait until `Rendering.inline` sanitises them together.
  html: (node, rendering) => {
    const raw = [untrustedHtml(node.value)];
    return rendering.isInline ? raw : h('div', null, rendering.tools.sanitize?.(raw, rendering, lastLineOf(node)));
  },
};
