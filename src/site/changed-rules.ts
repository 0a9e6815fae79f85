import type { Snippet } from '../coverage/snippets.ts';
import { splitDiff } from '../text/word-diff.ts';
import { h, type Child } from './hast.ts';
import type { Site } from './site.ts';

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
