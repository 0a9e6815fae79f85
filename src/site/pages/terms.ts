import { groupBy, memoize } from '../../input/collections.ts';
import { compareText } from '../../input/text.ts';
import { h, withLater, type Child } from '../hast.ts';
import type { Spot } from '../index-data.ts';
import { serialized } from '../serialize.ts';
import type { Page } from './layout.ts';

const SYMBOLS = 'Symbols';

const linkTo = memoize(({ href, title, document }: Spot) =>
  serialized(h('a', { href }, title ? `${document.id}: ${title}` : document.id)),
);

function uses(spots: Spot[]): Child {
  return { type: 'raw', value: spots.map(linkTo).join(' · ') };
}

/** An index of terms, by initial, with the sections that use each. */
export function termsPage(name: string, title: string, terms: Map<string, Spot[]>): Page {
  const sorted = [...terms.keys()]
    .map((term) => ({ term, key: term.toLowerCase() }))
    .sort((a, b) => compareText(a.key, b.key) || compareText(a.term, b.term));
  const groups = [...groupBy(sorted, ({ key }) => (/^[a-z]/.test(key) ? key[0].toUpperCase() : SYMBOLS))];
  const main = [
    h('h1', null, title),
    h(
      'p',
      { class: 'sl-initials' },
      groups.length === 0 && 'The specs have none.',
      groups.map(([initial]) => [h('a', { href: `#${initial}` }, initial), ' ']),
    ),
    groups.map(([initial, group]) =>
      h(
        'section',
        { class: 'sl-section' },
        h('h2', { id: initial }, initial),
        withLater(h('dl', { class: 'sl-index' }), () =>
          group.map(({ term }) => [h('dt', null, term), h('dd', null, uses(terms.get(term)!))]),
        ),
      ),
    ),
  ];
  return { name, title, main };
}
