import { groupBy } from '../../collections.ts';
import { causeOfVerdict } from '../../match/messages.ts';
import type { Place, Verdict } from '../../match/verdict.ts';
import { plainParagraph, plainTitle } from '../../spec/plain.ts';
import type { Link } from '../../syntax/link.ts';
import { plural, shorten } from '../../text/strings.ts';
import { snippetHref, testFileAnchor } from '../addresses.ts';
import { h, muted, type Child } from '../hast.ts';
import { listHref } from '../lists/names.ts';
import { longList } from '../long-list.ts';
import type { Site } from '../site.ts';
import { testName } from '../test-name.ts';
import type { Page } from './layout.ts';
import { resultParts } from './runs.ts';

function brokenLinks(site: Site): Child[] {
  return site.verdicts
    .filter(({ place }) => !place)
    .map((verdict) => {
      const { link } = verdict;
      return h(
        'li',
        null,
        h('p', null, h('b', null, testName(site, link.file, link.line)), ' ', h('code', null, shorten(link.text, 300))),
        h('p', null, causeOfVerdict(verdict, { quote: (text) => `“${text}”` })),
      );
    });
}

function snippetLink(site: Site, link: Link, place: Place): Child {
  const { document, section, paragraph, whole } = place;
  const href = snippetHref('', site, { link, place });
  if (whole || !section) return h('a', { href }, document.id);
  return [
    h('a', { href }, `${document.id}: ${plainTitle(document, section)}`),
    paragraph && muted(` ${shorten(plainParagraph(document, paragraph), 70)}`),
  ];
}

/** A link that covers nothing says why. */
function linkItem(site: Site, { link, place }: Verdict): Child {
  const start = `line ${link.line}: `;
  if (!place) return h('li', null, `${start}broken, `, h('code', null, shorten(link.text, 300)));
  const note = link.kind === 'test' ? 'no live code' : link.kind;
  return h('li', null, start, snippetLink(site, link, place), !link.live && ` (${note})`);
}

function fileItem(site: Site, file: string, verdicts: Verdict[]): Child {
  const links = verdicts.map((verdict) => linkItem(site, verdict));
  return h('li', { id: testFileAnchor(site, file) }, h('b', null, testName(site, file)), h('ul', null, links));
}

function coveredByFile(site: Site): Child[] {
  return [...groupBy(site.verdicts, ({ link }) => link.file)].map(([file, verdicts]) => fileItem(site, file, verdicts));
}

export function statsPage(site: Site): Page {
  const unlinked = site.tests
    .filter(({ links }) => links.length === 0)
    .map(({ file }) => h('li', { id: testFileAnchor(site, file) }, testName(site, file)));
  const parts = [
    { id: 'broken', title: 'Broken links', items: brokenLinks(site), className: 'sl-entries' },
    ...resultParts(site),
    { id: 'unlinked', title: 'Test files without links', items: unlinked, className: 'sl-files' },
    { id: 'covered', title: 'What each test file covers', items: coveredByFile(site), className: 'sl-entries' },
  ];
  const byDocument = h('a', { href: listHref('', site.pages, 'broken') }, 'By document, with repairs');
  const main = [
    h('h1', null, 'Links'),
    h('p', null, `${plural(site.coverage.links, 'link')} in ${plural(site.tests.length, 'test file')}.`),
    h(
      'ul',
      { class: 'sl-filtered-lists' },
      parts.map(({ id, title, items }) => h('li', null, h('a', { href: `#${id}` }, title), muted(` ${items.length}`))),
    ),
    parts.map(({ id, title, items, className }) => [
      h('h2', { id }, title),
      id === 'broken' && items.length > 0 && h('p', null, byDocument),
      items.length > 0 ? longList(id, className, items) : h('p', null, 'None.'),
    ]),
  ];
  return { name: site.pages.stats, title: 'Links', main };
}
