import { hasNoLinkedTest } from '../../coverage/coverage.ts';
import { lastLineOf } from '../../spec/tree.ts';
import { brokenLinksBySection } from '../broken-links.ts';
import { h } from '../hast.ts';
import { likelyList } from '../likely.ts';
import { standingOfSection } from '../shown-results.ts';
import { shownSectionState } from '../shown-state.ts';
import { badges, stateMark } from '../widgets.ts';
import type { Handlers } from './rendering.ts';

export const textBlockHandlers: Handlers = {
  paragraph: (node, rendering) => [
    node === rendering.shownTitle && h('span', { id: rendering.anchor || undefined }),
    node !== rendering.shownTitle &&
      h(
        node.data?.tagName ?? 'p',
        rendering.marks(node),
        rendering.lineAnchors(lastLineOf(node)),
        rendering.inline(node),
      ),
    rendering.toggles(rendering.snippetsOf(node)),
  ],

  heading(node, rendering) {
    const phrasing = rendering.phrasing(node);
    rendering.enter(node, phrasing);
    const covered = rendering.coverageOf(node);
    // The page's title is its one h1, and below it no level is skipped.
    while (rendering.depths.length > 0 && rendering.depths.at(-1)! >= node.depth) rendering.depths.pop();
    const level = node === rendering.titleHeading ? 1 : Math.min(6, rendering.depths.push(node.depth) + 1);
    const number = node.data?.label && `${node.data.label} `;
    const heading = h(
      `h${level}`,
      rendering.marks(node),
      rendering.lineAnchors(lastLineOf(node)),
      number,
      rendering.inline(node, phrasing),
    );
    const hasLostItsLinks = !covered.isTested && brokenLinksBySection(rendering.site).has(covered.section);
    const loss = hasLostItsLinks && h('span', { class: 'sl-badge sl-is-failed' }, 'its links broke');
    const results = badges(standingOfSection(covered, rendering.snippets));
    const standing =
      covered.state !== 'ignored' &&
      h('span', { class: 'sl-standing' }, loss, results, stateMark(shownSectionState(rendering.site, covered)));
    const likely = hasNoLinkedTest(covered) && rendering.site.likelyTests?.inSection(covered.section);
    const { blocks } = covered.section;
    const hasOnlyTitle = blocks.length === 1 && blocks[0] === rendering.shownTitle;
    return [
      h('div', { class: hasOnlyTitle ? 'sl-spoken' : 'sl-heading' }, heading, standing),
      likely && likely.length > 0 && likelyList(likely, rendering.site),
      covered.failingUnlinked.length > 0 && [
        h(
          'p',
          { class: 'sl-notice' },
          'A failing test names this section, with keyphrases that fit none of its paragraphs.',
        ),
        rendering.toggles(covered.failingUnlinked),
      ],
      rendering.toggles(rendering.snippetsOf(node)),
    ];
  },

  directive: (node, rendering) => rendering.toggles(rendering.snippetsOf(node)),
  thematicBreak: () => h('hr', null),
};
