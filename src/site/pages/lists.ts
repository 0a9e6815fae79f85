import { groupBy } from '../../collections.ts';
import { h, muted, type Child } from '../hast.ts';
import { attentionFigures, countOfGroup } from '../lists/index.ts';
import { inPieces, type Entry, type Group, type List } from '../lists/list.ts';
import { listPageName } from '../lists/names.ts';
import type { Site } from '../site.ts';
import { hrefFrom } from '../urls.ts';
import type { Page } from './layout.ts';
import { resultFaults } from './runs.ts';

const ENTRIES_PER_PAGE = 200;

/** One page's share of a list. */
interface Sheet {
  name: string;
  rows: { group: Group; entry: Entry }[];
}

function sheetsOf({ pages }: Site, { id, groups }: List): Sheet[] {
  const all = groups.flatMap((group) => group.entries.map((entry) => ({ group, entry })));
  // An empty list keeps its page, since its address may have been shared.
  const pieces = all.length > 0 ? inPieces(all, ENTRIES_PER_PAGE) : [[]];
  return pieces.map((rows, index) => ({ name: listPageName(pages.lists, id, index + 1), rows }));
}

/** For the first page. It holds the anchors of the groups that start on later pages, and leads on to them. */
function groupIndex(sheets: Sheet[]): Child {
  const [first] = sheets;
  const items = sheets.flatMap(({ name, rows }) =>
    rows
      .filter(({ group, entry }) => entry === group.entries[0])
      .map(({ group }) =>
        h(
          'li',
          { id: name === first.name ? undefined : group.anchor },
          h('a', { href: hrefFrom(first.name, name, group.anchor) }, group.title),
          muted(` ${countOfGroup(group)}`),
        ),
      ),
  );
  return items.length > 1 && h('ul', { class: 'sl-groups' }, items);
}

function groupSection(page: string, group: Group, entries: Entry[]): Child {
  const isContinued = entries[0] !== group.entries[0];
  const items = entries.map(({ content }) => h('li', null, content(page)));
  return [
    h('h2', { id: group.anchor }, group.title, muted(` ${countOfGroup(group)}`, isContinued && ', continued')),
    group.note && h('p', null, group.note(page)),
    h('ul', { class: 'sl-list' }, items),
  ];
}

function pager(sheets: Sheet[], index: number): Child {
  const link = (to: Sheet | undefined, label: string): Child =>
    to && h('a', { href: hrefFrom(sheets[index].name, to.name) }, label);
  return h(
    'p',
    { class: 'sl-pager' },
    index > 1 && link(sheets[0], 'First page'),
    link(sheets[index - 1], 'Previous page'),
    muted(`Page ${index + 1} of ${sheets.length}`),
    link(sheets[index + 1], 'Next page'),
  );
}

function listPage(site: Site, list: List, sheets: Sheet[], index: number): Page {
  const { name, rows } = sheets[index];
  const turning = sheets.length > 1 && pager(sheets, index);
  const sections = [...groupBy(rows, ({ group }) => group)].map(([group, own]) =>
    groupSection(
      name,
      group,
      own.map(({ entry }) => entry),
    ),
  );
  const main = [
    attentionFigures(site, name, list),
    h('h1', null, list.title),
    h('p', null, list.introduction),
    (list.id === 'failing' || list.id === 'unsure') && resultFaults(site),
    rows.length === 0 && !list.isUnknown && h('p', null, 'None.'),
    index === 0 ? groupIndex(sheets) : turning,
    sections,
    turning,
  ];
  return { name, title: index === 0 ? list.title : `${list.title}, page ${index + 1}`, main };
}

/** The pages of a list by their names, each made when it is asked for. */
export function listPages(site: Site, list: List): [name: string, make: () => Page][] {
  const sheets = sheetsOf(site, list);
  return sheets.map(({ name }, index) => [name, () => listPage(site, list, sheets, index)]);
}
