import { memoize, sum } from '../../collections.ts';
import { h, type Child } from '../hast.ts';
import type { Site } from '../site.ts';
import { brokenList } from './broken.ts';
import { changedList } from './changed.ts';
import { failingList } from './failing.ts';
import type { Group, List } from './list.ts';
import { LIST_IDS, listHref, type ListId } from './names.ts';
import { unsureList } from './unsure.ts';
import { untestedList } from './untested.ts';

const MAKERS: Record<ListId, (site: Site) => List> = {
  failing: failingList,
  changed: changedList,
  broken: brokenList,
  unsure: unsureList,
  untested: untestedList,
};

function withoutEmptyGroups(list: List): List {
  return { ...list, groups: list.groups.filter(({ entries }) => entries.length > 0) };
}

export const listsOf = memoize((site: Site) => LIST_IDS.map((id) => withoutEmptyGroups(MAKERS[id](site))));

export const countOfGroup = memoize(({ entries }: Group) => sum(entries, ({ count }) => count));

function figure(site: Site, page: string, list: List, isCurrent: boolean): Child {
  const { id, title, detail, groups, isUnknown } = list;
  const count = sum(groups, countOfGroup);
  const link = h(
    'a',
    {
      href: listHref(page, site.pages, id),
      class: count > 0 ? `sl-has-${id}` : undefined,
      ariaCurrent: isCurrent ? 'page' : undefined,
    },
    h('b', null, title),
    ' ',
    h('strong', null, isUnknown ? 'unknown' : String(count)),
    ' ',
    h('span', null, detail),
  );
  return h('li', { class: isUnknown ? 'sl-unknown' : undefined }, link);
}

/** The figure of each list, as a link to it. `current` is the list that the page belongs to. */
export function attentionFigures(site: Site, page: string, current?: List): Child {
  const figures = listsOf(site).map((list) => figure(site, page, list, list === current));
  return h('nav', { class: 'sl-attention', ariaLabel: 'What needs attention' }, h('ul', null, figures));
}
