import { groupBy } from '../../collections.ts';
import type { Snippet } from '../../coverage/snippets.ts';
import type { Requirement, RequirementState } from '../../requirements/requirements.ts';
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
import type { Site } from '../site.ts';
import { scrolling, STATE_NAMES } from '../widgets.ts';
import type { Page } from './layout.ts';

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
  const { place, level, state, snippets } = requirement;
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

function card(level: string, own: Requirement[]): Child {
  const count = (state: RequirementState): number => own.filter((one) => one.state === state).length;
  const tested = own.length - count('untested') - count('excused');
  const failing = count('failing') > 0 && [h('b', { class: 'sl-is-failed' }, `${count('failing')} failing`), ', '];
  const detail = h('span', null, failing, `${count('excused')} excused, ${count('untested')} with no linked test`);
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
  const cards = LEVELS.map((level) => card(level, byLevel.get(level) ?? []));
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
    main: [h('h1', null, 'Requirements'), h('dl', { class: 'sl-cards' }, cards), scrolling(table)],
  };
}
