import { sum } from '../../collections.ts';
import {
  hasNoLinkedTest,
  percent,
  type DocumentCoverage,
  type Ratio,
  type SectionCoverage,
} from '../../coverage/coverage.ts';
import { anchorsOf } from '../../match/anchors.ts';
import { foldTitle } from '../../match/tolerance.ts';
import { isFailed } from '../../results/outcome.ts';
import { nameOf } from '../../spec/catalog.ts';
import type { Document } from '../../spec/document.ts';
import { documentTitle } from '../../spec/plain.ts';
import { plural, shorten } from '../../text/strings.ts';
import { brokenLinksBySection } from '../broken-links.ts';
import { h, muted, nodesOf, type Child } from '../hast.ts';
import { attentionFigures } from '../lists/index.ts';
import { documentAnchor } from '../lists/list.ts';
import { listHref } from '../lists/names.ts';
import { placeName } from '../lists/parts.ts';
import { standingOfDocument, standingOfSite } from '../shown-results.ts';
import { shownSectionState } from '../shown-state.ts';
import type { Site } from '../site.ts';
import { hrefFrom } from '../urls.ts';
import { badges, coverageBar, legend, scrolling, STATE_NAMES } from '../widgets.ts';
import { documentBadges } from './document-badges.ts';
import { historyCharts } from './history.ts';
import type { Page } from './layout.ts';
import { runNotices } from './runs.ts';

const LARGEST_SHOWN = 15;
/** A sign for each section would make the overview of a larger project megabytes long. */
const MOST_SECTIONS_MAPPED = 5000;

function sectionHref(document: Document, { section }: SectionCoverage): string {
  return hrefFrom('', document.page, anchorsOf(document).byNode.get(section.heading!));
}

function totals(site: Site): Child {
  const { coverage, tests, pages, results } = site;
  const card = (label: string, figure: Child, detail: Child): Child =>
    h('div', null, h('dt', null, label), h('dd', null, h('strong', null, figure), h('span', null, detail)));
  const ratioCard = (label: string, ratio: Ratio): Child =>
    card(label, `${percent(ratio)}%`, `${ratio.tested} of ${ratio.total}`);
  const ofLinks = standingOfSite(site);
  const standing = nodesOf(badges(ofLinks));
  // A failure that has no place may be a linked test's, so it keeps the figure under 100%.
  const lost = sum(results?.byFile.values() ?? [], (file) => file.unplaced.filter(isFailed).length);
  const ran = sum(Object.values(ofLinks.results), Number) + lost;
  const unplaced = sum(results?.byFile.values() ?? [], (file) => file.unplaced.length);
  const toUnplaced = unplaced > 0 && [
    ' ',
    h('a', { href: hrefFrom('', pages.stats, 'unplaced') }, `${unplaced} not placed`),
  ];
  return h(
    'dl',
    { class: 'sl-cards' },
    ratioCard('Sections tested', coverage.sections),
    ratioCard('Paragraphs tested', coverage.paragraphs),
    card('Links', String(coverage.links), [
      'in ',
      h('a', { href: hrefFrom('', pages.stats) }, plural(tests.length, 'test file')),
    ]),
    results
      ? card('Linked tests passing', ran > 0 ? `${percent({ tested: coverage.results.passed, total: ran })}%` : '–', [
          standing,
          toUnplaced,
        ])
      : standing.length > 0 && card('Marked in the tests', String(coverage.marks.todo + coverage.marks.skip), standing),
  );
}

/** The contents of each page offer the same links, so these stay out of the tab order. */
function sectionMap(site: Site, { document, bySection }: DocumentCoverage): Child {
  const cells = bySection
    .filter(({ state }) => state !== 'ignored')
    .map((covered) => {
      const state = shownSectionState(site, covered);
      return h('a', {
        class: `sl-state sl-${state}`,
        href: sectionHref(document, covered),
        title: `${covered.title}: ${STATE_NAMES[state]}`,
        tabIndex: -1,
      });
    });
  return h('div', { class: 'sl-map' }, cells);
}

function hasMaps({ coverage }: Site): boolean {
  return coverage.sections.total <= MOST_SECTIONS_MAPPED;
}

function documentRow(site: Site, covered: DocumentCoverage): Child {
  const { pages } = site;
  const { document, sections, paragraphs, links, broken } = covered;
  const { results, marks } = standingOfDocument(site, covered);
  const title = documentTitle(document);
  const toBroken = { class: 'sl-is-failed', href: listHref('', pages, 'broken', documentAnchor(document)) };
  const cell = (order: number, content: Child, className?: string): Child =>
    h('td', { dataOrder: order, class: className }, content);
  return h(
    'tr',
    null,
    h(
      'th',
      { scope: 'row' },
      h('a', { href: hrefFrom('', document.page) }, nameOf(document)),
      foldTitle(title) !== foldTitle(document.id) && muted(` ${shorten(title, 80)}`),
    ),
    cell(percent(sections), coverageBar(sections)),
    cell(percent(paragraphs), coverageBar(paragraphs)),
    cell(links, String(links), 'sl-right'),
    cell(broken, broken > 0 ? h('a', toBroken, h('b', null, String(broken))) : '0', 'sl-right'),
    cell(
      results.failed * 1e6 + (results.todo + results.skipped || marks.todo + marks.skip),
      documentBadges(site, '', covered),
    ),
    hasMaps(site) && cell(sections.total, sectionMap(site, covered)),
  );
}

function largestUntested(site: Site): Child {
  const largest = site.coverage.documents
    .flatMap(({ document, bySection }) => bySection.filter(hasNoLinkedTest).map((covered) => ({ document, covered })))
    .sort((a, b) => b.covered.paragraphs.total - a.covered.paragraphs.total)
    .slice(0, LARGEST_SHOWN);
  const items = largest.map(({ document, covered }) =>
    h(
      'li',
      null,
      h('a', { href: sectionHref(document, covered) }, placeName(site, { document, section: covered.section })),
      muted(` ${plural(covered.paragraphs.total, 'paragraph')}`),
      brokenLinksBySection(site).has(covered.section) && muted(', its links broke'),
      Boolean(site.likelyTests?.inSection(covered.section).length) && muted(', has likely tests'),
    ),
  );
  return [
    h('h2', { id: 'untested' }, 'Largest sections with no linked test'),
    items.length > 0 ? h('ol', { class: 'sl-largest' }, items) : h('p', null, 'Every section has a linked test.'),
  ];
}

export function overviewPage(site: Site, unreadable = site.unreadable): Page {
  const { time, revisions } = site.facts;
  const { coverage } = site;
  const columns = [
    'Document',
    'Sections',
    'Paragraphs',
    'Links',
    'Broken',
    site.results ? 'Results' : 'Marks',
    ...(hasMaps(site) ? ['Map of sections'] : []),
  ];
  const byDocument = new Map(coverage.documents.map((covered) => [covered.document, covered]));
  const sections = coverage.documents.flatMap(({ bySection }) => bySection);
  const built = time.toISOString().replace(/\.\d+Z$/, 'Z');
  const main = [
    h('h1', null, 'Test coverage of the specs'),
    h(
      'p',
      { class: 'sl-muted' },
      'Built ',
      h('time', { dateTime: built }, built.replace('T', ' ').replace('Z', ' UTC')),
      Object.entries(revisions).map(([of, revision]) => revision && [` · ${of} at `, h('code', null, revision)]),
    ),
    h('h2', { id: 'attention' }, 'What needs attention'),
    attentionFigures(site, ''),
    runNotices(site),
    unreadable.length > 0 &&
      h(
        'p',
        { class: 'sl-is-failed' },
        `Could not be read, and left as they were: ${unreadable.map(({ id }) => id).join(', ')}.`,
      ),
    h('h2', { id: 'coverage' }, 'Coverage'),
    totals(site),
    historyCharts(site.history),
    h('h2', { id: 'documents' }, 'Documents'),
    hasMaps(site) && legend(sections.map((covered) => shownSectionState(site, covered))),
    scrolling(
      h(
        'table',
        { class: 'sl-sortable' },
        h(
          'thead',
          null,
          h(
            'tr',
            null,
            columns.map((column) => h('th', { scope: 'col' }, column)),
          ),
        ),
        h(
          'tbody',
          null,
          site.chapters.map(({ document }) => documentRow(site, byDocument.get(document)!)),
        ),
      ),
    ),
    largestUntested(site),
  ];
  return { name: site.pages.overview, title: 'Test coverage of the specs', main };
}
