import { groupBy } from '../collections.ts';
import type { Snippet } from '../coverage/snippets.ts';
import { nearestAnchor } from '../match/anchors.ts';
import { splitDiff } from '../text/word-diff.ts';
import { h, type Child } from './hast.ts';
import type { Site } from './site.ts';
import { hrefFrom } from './urls.ts';

const TAGS = { removed: 'del', added: 'ins' };

/** A word diff, with its removed and added words marked up. */
export function diffText(diff: string): Child {
  return splitDiff(diff).map(({ text, mark }) => (mark ? h(TAGS[mark], null, text) : text));
}

/** It stands above the snippets of a place, where it is seen before any is opened. */
export function changeNotices(snippets: Snippet[], { changes }: Site): Child {
  const diffs = new Set(snippets.flatMap(({ link }) => changes.get(link)?.diff ?? []));
  return [...diffs].map((diff) =>
    h('p', { class: 'sl-changed' }, h('b', null, 'Changed since it was accepted: '), diffText(diff)),
  );
}

/** For the page of links: each diff once, with the links that it fails. */
export function changedRuleItems(site: Site, nameOf: (file: string, line: number) => Child): Child[] {
  const changed = site.verdicts.flatMap(({ link, place }) => {
    const difference = site.changes.get(link);
    return place && difference ? { link, place, difference } : [];
  });
  return [...groupBy(changed, ({ difference }) => difference).values()].map((own) => {
    const [{ place, difference }] = own;
    const href = hrefFrom('', place.document.page, nearestAnchor(place));
    return h(
      'li',
      null,
      h('p', null, h('a', { href }, `${place.document.id}, line ${difference.target.from}`)),
      h('p', { class: 'sl-changed' }, diffText(difference.diff)),
      h(
        'ul',
        null,
        own.map(({ link }) => h('li', null, nameOf(link.file, link.line))),
      ),
    );
  });
}
