import { groupBy } from '../../collections.ts';
import type { Snippet } from '../../coverage/snippets.ts';
import type { Requirement } from '../../requirements/requirements.ts';
import { LEVELS } from '../../requirements/keywords.ts';
import { wordingOf } from '../../requirements/statements.ts';
import { nameOf } from '../../spec/catalog.ts';
import { plainTitle } from '../../spec/plain.ts';
import { plural } from '../../text/strings.ts';
import { requirementHref, snippetHref } from '../addresses.ts';
import { brokenLinksBySection } from '../broken-links.ts';
import { h, muted, type Child } from '../hast.ts';
import { likelyList } from '../likely.ts';
import { documentAnchor } from '../lists/list.ts';
import { listHref } from '../lists/names.ts';
import { shownState, type ShownState } from '../shown-state.ts';
import type { Site } from '../site.ts';
import { scrolling, STATE_NAMES } from '../widgets.ts';
import type { Page } from './layout.ts';
import { resultFaults } from './runs.ts';

function linkLine(site: Site, snippet: Snippet): Child {
  const { link, reason } = snippet;
  const name = h('a', { href: snippetHref('', site, snippet) }, `${site.labelOf(link.file)}:${link.line}`);
  const change = site.changes.has(link) && [' ', h('span', { class: 'sl-badge sl-is-failed' }, 'rule changed')];
  return h('div', null, muted(`${link.kind} `), name, change, reason && muted(`: ${reason}`));
}

/** Where the test of a requirement with no linked one may be. */
function leads(site: Site, { place }: Requirement): Child {
  const broken = brokenLinksBySection(site).get(place.section);
  const href = listHref('', site.pages, 'broken', documentAnchor(place.document));
  const likely = site.likelyTests?.at(place) ?? [];
  return [
    broken && h('div', null, h('a', { href }, `${plural(broken.length, 'link')} to its section broke`)),
    likely.length > 0 && likelyList(likely, site),
  ];
}

function row(site: Site, requirement: Requirement): Child {
  const { place, level, snippets } = requirement;
  const state = shownState(site, requirement);
  const name = nameOf(place.document);
  const title = `${name} ${plainTitle(place.document, place.section!)}`;
  const links = snippets.map((snippet) => linkLine(site, snippet));
  return h(
    'tr',
    { dataDocument: name, dataLevel: level, dataStanding: STATE_NAMES[state] },
    h('td', null, h('a', { href: requirementHref('', site, requirement) }, title)),
    h('td', null, level),
    h('td', { class: 'sl-unbroken' }, h('span', { class: `sl-state sl-${state}` }), ` ${STATE_NAMES[state]}`),
    h('td', null, wordingOf(requirement), links, state === 'untested' && leads(site, requirement)),
  );
}

/** Each state that "tested" takes in, the worst first. */
const PARTS_OF_TESTED: { state: ShownState; words: string; className?: string }[] = [
  { state: 'failing', words: 'failing', className: 'sl-is-failed' },
  { state: 'outdated', words: 'changed', className: 'sl-is-failed' },
  { state: 'unsure', words: 'unsure', className: 'sl-is-todo' },
  { state: 'unrun', words: 'not run', className: 'sl-is-todo' },
  { state: 'pending', words: 'with todo or skip', className: 'sl-is-todo' },
  { state: 'tested', words: 'without results' },
  { state: 'passing', words: 'passing' },
];

function card(site: Site, level: string, own: Requirement[]): Child {
  const byState = groupBy(own, (one) => shownState(site, one));
  const count = (state: ShownState): number => byState.get(state)?.length ?? 0;
  const tested = own.filter(({ state }) => state !== 'untested' && state !== 'excused').length;
  const parts = PARTS_OF_TESTED.filter(({ state }) => count(state) > 0).map(({ state, words, className }) => {
    const text = `${count(state)} ${words}`;
    return [className ? h('b', { class: className }, text) : text, ', '];
  });
  const detail = h('span', null, parts, `${count('excused')} excused, ${count('untested')} with no linked test`);
  return h(
    'div',
    null,
    h('dt', null, `${level} tested`),
    h('dd', null, h('strong', null, `${tested} of ${own.length}`), detail),
  );
}

export function requirementsPage(site: Site): Page {
  const { requirements } = site;
  const byLevel = groupBy(requirements, ({ level }) => level);
  const cards = LEVELS.map((level) => card(site, level, byLevel.get(level) ?? []));
  const head = h(
    'tr',
    null,
    ['Place', 'Level', 'State', 'Requirement'].map((column) => h('th', { scope: 'col' }, column)),
  );
  const table = h(
    'table',
    { class: 'sl-requirements' },
    h('thead', null, head),
    h(
      'tbody',
      null,
      requirements.map((one) => row(site, one)),
    ),
  );
  return {
    name: site.pages.requirements,
    title: 'Requirements',
    main: [h('h1', null, 'Requirements'), resultFaults(site), h('dl', { class: 'sl-cards' }, cards), scrolling(table)],
  };
}
