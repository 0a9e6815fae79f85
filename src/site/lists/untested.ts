import { groupBy } from '../../collections.ts';
import { hasNoLinkedTest, type SectionCoverage } from '../../coverage/coverage.ts';
import type { Verdict } from '../../match/verdict.ts';
import type { Document } from '../../spec/document.ts';
import { plural } from '../../text/strings.ts';
import { placeHref } from '../addresses.ts';
import { brokenLinksBySection, documentNamedBy } from '../broken-links.ts';
import { h, muted, type Child } from '../hast.ts';
import { likelyList } from '../likely.ts';
import type { Site } from '../site.ts';
import { testName } from '../test-name.ts';
import { documentAnchor, documentGroup, type Entry, type Group, type List } from './list.ts';
import { listHref } from './names.ts';
import { command, placeName, withCommas } from './parts.ts';

const BROKEN_LINKS_NAMED = 5;

function brokenLinksLine(site: Site, page: string, broken: Verdict[]): Child {
  const named = broken.slice(0, BROKEN_LINKS_NAMED).map(({ link }) => testName(site, link.file, link.line));
  const document = documentNamedBy(site.matcher, broken[0]);
  const href = listHref(page, site.pages, 'broken', document ? documentAnchor(document) : 'elsewhere');
  const more = broken.length > named.length && ' and more';
  return h('p', null, h('a', { href }, `${plural(broken.length, 'link')} to it broke`), ': ', withCommas(named), more);
}

function entry(site: Site, document: Document, { section, paragraphs }: SectionCoverage): Entry {
  const content = (page: string): Child => {
    const place = { document, section };
    const broken = brokenLinksBySection(site).get(section);
    const likely = site.likelyTests?.inSection(section) ?? [];
    const size = muted(` ${plural(paragraphs.total, 'paragraph')}`);
    return [
      h('p', null, h('a', { href: placeHref(page, place) }, placeName(site, place)), size),
      broken && brokenLinksLine(site, page, broken),
      likely.length > 0 && likelyList(likely, site),
    ];
  };
  return { count: 1, content };
}

function strayNote(site: Site, page: string, document: Document, count: number): Child {
  const href = listHref(page, site.pages, 'broken', documentAnchor(document));
  return [h('a', { href }, plural(count, 'broken link')), ' to this document may have been meant for these sections.'];
}

export function untestedList(site: Site): List {
  const brokenIn = brokenLinksBySection(site);
  const straysOf = groupBy(brokenIn.get(undefined) ?? [], (verdict) => documentNamedBy(site.matcher, verdict));
  const withBrokenLinks: Entry[] = [];
  const groups: Group[] = [];
  for (const { document, bySection } of site.coverage.documents) {
    const group = documentGroup(document, []);
    for (const covered of bySection.filter(hasNoLinkedTest)) {
      const entries = brokenIn.has(covered.section) ? withBrokenLinks : group.entries;
      entries.push(entry(site, document, covered));
    }
    const strays = straysOf.get(document);
    if (strays) group.note = (page) => strayNote(site, page, document, strays.length);
    groups.push(group);
  }
  const ofAll = `of ${plural(site.coverage.sections.total, 'section')}`;
  return {
    id: 'untested',
    title: 'No linked test',
    detail: withBrokenLinks.length > 0 ? `${ofAll}; the links to ${withBrokenLinks.length} broke` : ofAll,
    introduction: [
      'Each section that no test links to. It may still have tests that lack a link. ',
      !site.likelyTests && ['With ', command('--propose'), ', this page shows the likely ones.'],
    ],
    groups: [{ title: 'Their links broke', anchor: 'links-broke', entries: withBrokenLinks }, ...groups],
  };
}
