import { groupBy } from '../../collections.ts';
import { nearestAnchor } from '../../match/anchors.ts';
import { causeOfVerdict } from '../../match/messages.ts';
import type { Place, Verdict } from '../../match/verdict.ts';
import type { Repair } from '../../repair/repairer.ts';
import { plainParagraph, plainTitle } from '../../spec/plain.ts';
import { plural, shorten } from '../../text/strings.ts';
import { changedRuleItems } from '../changed-rules.ts';
import { h, muted, type Child } from '../hast.ts';
import type { Site } from '../site.ts';
import { hrefFrom } from '../urls.ts';
import type { Page } from './layout.ts';
import { resultParts, testName } from './runs.ts';

function suggestions({ explanation, suggestions }: Repair): Child {
  const items = suggestions.map(({ link, safe, reason, excerpt, diff }) =>
    h(
      'li',
      null,
      h('code', null, link),
      safe && [' ', h('span', { class: 'sl-badge sl-is-passed' }, 'safe')],
      ' ',
      muted(reason, excerpt && `: “${diff ?? excerpt}”`),
    ),
  );
  return [h('p', null, explanation), items.length > 0 && h('ol', null, items)];
}

function brokenLinks(site: Site): Child[] {
  return site.verdicts
    .filter(({ place }) => !place)
    .map((verdict) => {
      const { link } = verdict;
      const repair = site.repairs?.get(link);
      return h(
        'li',
        null,
        h('p', null, h('b', null, testName(site, link.file, link.line)), ' ', h('code', null, shorten(link.text, 300))),
        h('p', null, causeOfVerdict(verdict, { quote: (text) => `“${text}”` })),
        repair && suggestions(repair),
      );
    });
}

function placeLink(place: Place): Child {
  const { document, section, paragraph, whole } = place;
  if (whole || !section) return h('a', { href: hrefFrom('', document.page) }, document.id);
  const href = hrefFrom('', document.page, nearestAnchor(place));
  return [
    h('a', { href }, `${document.id}: ${plainTitle(document, section)}`),
    paragraph && muted(` ${shorten(plainParagraph(document, paragraph), 70)}`),
  ];
}

function coveredByFile(site: Site): Child[] {
  const item = ({ link, place }: Verdict): Child => h('li', null, `line ${link.line}: `, placeLink(place!));
  return [
    ...groupBy(
      site.verdicts.filter(({ link, place }) => place && link.live),
      ({ link }) => link.file,
    ),
  ].map(([file, verdicts]) => h('li', null, h('b', null, testName(site, file)), h('ul', null, verdicts.map(item))));
}

export function statsPage(site: Site): Page {
  const unlinked = site.tests
    .filter(({ links }) => links.length === 0)
    .map(({ file }) => h('li', null, testName(site, file)));
  const changed = changedRuleItems(site, (file, line) => testName(site, file, line));
  const parts = [
    { id: 'broken', title: 'Broken links', items: brokenLinks(site), className: 'sl-entries' },
    ...(changed.length > 0 ? [{ id: 'changed', title: 'Changed rules', items: changed, className: 'sl-entries' }] : []),
    ...resultParts(site),
    { id: 'unlinked', title: 'Test files without links', items: unlinked, className: 'sl-files' },
    { id: 'covered', title: 'What each test file covers', items: coveredByFile(site), className: 'sl-entries' },
  ];
  const main = [
    h('h1', null, 'Links'),
    h('p', null, `${plural(site.coverage.links, 'link')} in ${plural(site.tests.length, 'test file')}.`),
    h(
      'ul',
      null,
      parts.map(({ id, title, items }) => h('li', null, h('a', { href: `#${id}` }, title), muted(` ${items.length}`))),
    ),
    parts.map(({ id, title, items, className }) => [
      h('h2', { id }, title),
      items.length > 0 ? h('ul', { class: className }, items) : h('p', null, 'None.'),
    ]),
  ];
  return { name: site.pages.stats, title: 'Links', main };
}
