import { lastLineOf, visitBlocks, type TermItem } from '../../spec/tree.ts';
import { h, untrustedHtml, type Child } from '../hast.ts';
import { scrolling } from '../widgets.ts';
import type { Handlers, Rendering } from './rendering.ts';

function termItem({ children: [term, ...body] }: TermItem, rendering: Rendering): Child {
  const phrasing = rendering.phrasing(term);
  rendering.enter(term, phrasing);
  const name = h(
    'dt',
    rendering.marks(term),
    rendering.lineAnchors(lastLineOf(term)),
    rendering.inline(term, phrasing),
  );
  return [name, h('dd', null, rendering.toggles(rendering.snippetsOf(term)), rendering.all(body))];
}

export function footnoteId(identifier: string): string {
  return `sl:note-${identifier.replace(/\s/g, '_')}`;
}

export const containerHandlers: Handlers = {
  blockquote({ children, data: { alert } = {} }, rendering) {
    if (!alert) return h('blockquote', null, rendering.all(children));
    const label =
      alert !== 'tab' && h('p', { class: 'sl-label' }, alert[0].toUpperCase() + alert.slice(1).replaceAll('-', ' '));
    return h(
      'div',
      { class: /warn|caution|danger|error|fail|bug/.test(alert) ? 'sl-alert sl-grave' : 'sl-alert' },
      label,
      rendering.all(children),
    );
  },
  htmlBlock(node, rendering) {
    // Tests must not be folded out of sight.
    let isLinked = false;
    if (node.tagName === 'details')
      visitBlocks(node, (block) => void (isLinked ||= rendering.snippetsOf(block).length > 0));
    const element = h(node.tagName, isLinked ? { open: true } : { ...node.properties }, rendering.all(node.children));
    return node.tagName === 'table' ? scrolling(element) : element;
  },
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
  // The tags in a paragraph wait until `Rendering.inline` sanitises them together.
  html: ({ value }) => !value.trimStart().startsWith('<!--') && untrustedHtml(value),
};
