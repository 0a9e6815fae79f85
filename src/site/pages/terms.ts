import { groupBy } from '../../collections.ts';
import { compareText } from '../../text/strings.ts';
import { h, type Child } from '../hast.ts';
import type { Spot } from '../index-data.ts';
import type { Page } from './layout.ts';

const SYMBOLS = 'Symbols';

function uses(spots: Spot[]): Child {
  return spots.map(({ href, title, documentId }, index) => [
    index > 0 && ' · ',
    h('a', { href }, title ? `${documentId}: ${title}` : documentId),
  ]);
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
        h(
          'dl',
          { class: 'sl-index' },
          group.map(({ term }) => [h('dt', null, term), h('dd', null, uses(terms.get(term)!))]),
        ),
      ),
    ),
  ];
  return { name, title, main };
}
