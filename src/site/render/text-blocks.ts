import { lastLineOf } from '../../spec/tree.ts';
import { h } from '../hast.ts';
import { badges, stateMark } from '../widgets.ts';
import type { Handlers } from './state.ts';

export const textBlockHandlers: Handlers = {
  paragraph: (node, state) => [
    h('p', state.marks(node), state.lineAnchors(lastLineOf(node)), state.inline(node)),
    state.toggles(state.snippetsOf(node)),
  ],

  heading(node, state) {
    const phrasing = state.phrasing(node);
    const id = state.enter(node, phrasing);
    const covered = state.coverageOf(node);
    // The page's title is its one h1, and below it no level is skipped.
    while (state.depths.length > 0 && state.depths.at(-1)! >= node.depth) state.depths.pop();
    const level = node === state.titleHeading ? 1 : Math.min(6, state.depths.push(node.depth) + 1);
    const number = node.data?.label && `${node.data.label} `;
    const heading = h(
      `h${level}`,
      { id, ...state.marks(node) },
      state.lineAnchors(lastLineOf(node)),
      number,
      state.inline(node, phrasing),
    );
    const standing =
      covered.state !== 'ignored' && h('span', { class: 'sl-standing' }, badges(covered), stateMark(covered.state));
    return [h('div', { class: 'sl-heading' }, heading, standing), state.toggles(state.snippetsOf(node))];
  },

  directive: (node, state) => state.toggles(state.snippetsOf(node)),
  thematicBreak: () => h('hr', null),
};
