import type { Requirement } from '../../requirements/requirements.ts';
import { wordingOf } from '../../requirements/statements.ts';
import { LEVELS } from '../../requirements/keywords.ts';
import { nameOf } from '../../spec/catalog.ts';
import { h, muted, type Child } from '../hast.ts';
import { requirementId } from '../requirement-places.ts';
import type { Site } from '../site.ts';
import { hrefFrom } from '../urls.ts';
import { scrolling, STATE_NAMES } from '../widgets.ts';
import type { Page } from './layout.ts';
import { testName } from './runs.ts';

function row(site: Site, requirement: Requirement): Child {
  const { place, level, state, snippets } = requirement;
  const name = nameOf(place.document);
  const links = snippets.map(({ link }) =>
    h('div', null, muted(`${link.kind} `), testName(site, link.file, link.line)),
  );
  return h(
    'tr',
    { dataDocument: name, dataLevel: level, dataStanding: STATE_NAMES[state] },
    h(
      'td',
      null,
      h(
        'a',
        { href: hrefFrom('', place.document.page, requirementId(requirement)) },
        `${name} ${place.section!.title}`,
      ),
    ),
    h('td', null, level),
    h('td', { class: 'sl-unbroken' }, h('span', { class: `sl-state sl-${state}` }), ` ${STATE_NAMES[state]}`),
    h('td', null, wordingOf(requirement), links),
  );
}

export function requirementsPage(site: Site): Page {
  const { requirements } = site;
  const cards = LEVELS.map((level) => {
    const own = requirements.filter((one) => one.level === level);
    const [untested, excused] = ['untested', 'excused'].map((state) => own.filter((one) => one.state === state).length);
    const figure = h('strong', null, `${own.length - untested - excused} of ${own.length}`);
    return h(
      'div',
      null,
      h('dt', null, `${level} tested`),
      h('dd', null, figure, h('span', null, `${excused} excused, ${untested} untested`)),
    );
  });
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
