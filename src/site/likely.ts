import type { Element } from 'hast';
import type { LikelyTest } from '../propose/likely.ts';
import { h, linkOrText } from './hast.ts';
import type { Site } from './site.ts';

const LIKELY_SHOWN = 10;

/** Guesses, which look nothing like a snippet and count for nothing. */
export function likelyList(tests: LikelyTest[], site: Site): Element {
  const items = tests
    .slice(0, LIKELY_SHOWN)
    .map(({ file, line, end }) =>
      h('li', null, linkOrText(site.sourceUrlOf(file, line, end), `${site.labelOf(file)}:${line}–${end}`)),
    );
  const more = tests.length > LIKELY_SHOWN && h('li', null, `and ${tests.length - LIKELY_SHOWN} more`);
  return h(
    'div',
    { class: 'sl-likely' },
    h('p', null, h('b', null, 'Likely tests'), ' (guessed from their words; not linked, and not counted)'),
    h('ul', null, items, more),
  );
}
