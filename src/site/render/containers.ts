import { lastLineOf, type TermItem } from '../../spec/tree.ts';
import { h, untrustedHtml, type Child } from '../hast.ts';
import type { Handlers, State } from './state.ts';

function termItem({ children: [term, ...body] }: TermItem, state: State): Child {
  const phrasing = state.phrasing(term);
  const id = state.enter(term, phrasing);
  const name = h('dt', { id, ...state.marks(term) }, state.lineAnchors(lastLineOf(term)), state.inline(term, phrasing));
  return [name, h('dd', null, state.toggles(state.snippetsOf(term)), state.all(body))];
}

export function footnoteId(identifier: string): string {
  return `sl:note-${identifier.replace(/\s/g, '_')}`;
}

export const containerHandlers: Handlers = {
  blockquote: (node, state) => h('blockquote', null, state.all(node.children)),
  list: (node, state) =>
    h(
      node.ordered ? 'ol' : 'ul',
      { start: node.ordered && node.start !== 1 ? (node.start ?? undefined) : undefined },
      state.all(node.children),
    ),
  listItem: (node, state) =>
    h(
      'li',
      { class: typeof node.checked === 'boolean' ? `sl-task-${node.checked ? 'done' : 'open'}` : undefined },
      state.all(node.children),
    ),
  termList: (node, state) => h('dl', null, state.all(node.children)),
  termItem,
  division: (node, state) => [node.label && h('p', { class: 'sl-label' }, node.label), state.all(node.children)],
  footnoteDefinition: (node, state) =>
    h(
      'div',
      { class: 'sl-footnote', id: state.ids.claim(footnoteId(node.identifier)) },
      h('sup', null, node.label ?? ''),
      state.all(node.children),
    ),
  // Inside a paragraph the tags wait until `State.inline` sanitises them together.
  html: (node, state) => {
    const raw = [untrustedHtml(node.value)];
    return state.isInline ? raw : h('div', null, state.tools.sanitize?.(raw, state, lastLineOf(node)));
  },
};
