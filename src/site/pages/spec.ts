import type { Element } from 'hast';
import type { DocumentCoverage } from '../../coverage/coverage.ts';
import { anchorsOf } from '../../match/anchors.ts';
import { foldTitle } from '../../match/tolerance.ts';
import { nameOf } from '../../spec/catalog.ts';
import type { Document } from '../../spec/document.ts';
import { documentTitle, titleParagraph } from '../../spec/plain.ts';
import { plural, shorten } from '../../text/strings.ts';
import { h, muted, nodesOf, type Child } from '../hast.ts';
import { documentAnchor } from '../lists/list.ts';
import { listHref } from '../lists/names.ts';
import type { Chapter } from '../order.ts';
import { hasRightToLeft, hasRightToLeftProse, setDirections } from '../render/direction.ts';
import { renderSections } from '../render/index.ts';
import type { Rendering } from '../render/rendering.ts';
import { requirementsByDocument } from '../requirement-places.ts';
import { sectionData, shownSectionState, shownState } from '../shown-state.ts';
import type { Site } from '../site.ts';
import { fragment, hrefFrom } from '../urls.ts';
import { coverageBar, legend, stateMark } from '../widgets.ts';
import { documentBadges } from './document-badges.ts';
import type { Page } from './layout.ts';
import { resultFaults } from './runs.ts';

function contents(site: Site, { document, bySection }: DocumentCoverage): Element {
  const headed = bySection.filter(({ section, title }) => section.heading && title !== '');
  const top = headed.reduce((least, { section }) => Math.min(least, section.heading!.depth), 6);
  const items = headed.map((covered) => {
    const { heading } = covered.section;
    return h(
      'li',
      { class: `sl-depth-${heading!.depth - top}`, ...sectionData(site, covered) },
      h(
        'a',
        { href: fragment(anchorsOf(document).byNode.get(heading!)) },
        stateMark(shownSectionState(site, covered)),
        heading!.data?.label && `${heading!.data.label} `,
        covered.title,
      ),
    );
  });
  return h(
    'nav',
    { class: 'sl-contents', ariaLabel: 'Contents' },
    h('p', { class: 'sl-label' }, 'Contents'),
    h('ul', null, items),
  );
}

function summary(site: Site, covered: DocumentCoverage): Child {
  const { document, sections, paragraphs, links, broken, bySection } = covered;
  const requirements = requirementsByDocument(site.requirements).get(document) ?? [];
  const brokenLink = broken > 0 && [
    ', ',
    h('a', { href: listHref(document.page, site.pages, 'broken', documentAnchor(document)) }, `${broken} broken`),
  ];
  return h(
    'div',
    { class: 'sl-summary' },
    h(
      'p',
      null,
      h('span', null, 'Sections ', coverageBar(sections)),
      h('span', null, 'Paragraphs ', coverageBar(paragraphs)),
    ),
    h(
      'p',
      null,
      h('span', null, plural(links, 'link'), brokenLink),
      h('span', null, documentBadges(site, document.page, covered)),
    ),
    legend([
      ...bySection.map((one) => shownSectionState(site, one)),
      ...requirements.map((one) => shownState(site, one)),
    ]),
  );
}

function neighbours({ chapters }: Site, document: Document): Child {
  const at = chapters.findIndex((chapter) => chapter.document === document);
  const link = (chapter: Chapter | undefined, rel: string, label: string): Child =>
    chapter &&
    h(
      'a',
      { href: hrefFrom(document.page, chapter.document.page), rel: [rel] },
      muted(label),
      ' ',
      shorten(chapter.title, 60),
    );
  return (
    chapters.length > 1 &&
    h(
      'nav',
      { class: 'sl-neighbours', ariaLabel: 'Previous and next' },
      link(chapters[at - 1], 'prev', 'Previous'),
      link(chapters[at + 1], 'next', 'Next'),
    )
  );
}

export function specPage(site: Site, covered: DocumentCoverage, rendering: Rendering): Page {
  const { document, bySection } = covered;
  const own = documentTitle(document) || document.id;
  const title = own === document.id ? site.chapters.find((chapter) => chapter.document === document)!.title : own;

  const first = bySection.find(({ section }) => section.heading);
  if (first?.title === title) rendering.titleHeading = first.section.heading;
  const stated = titleParagraph(document)?.node;
  if (!rendering.titleHeading && stated?.type === 'paragraph') rendering.shownTitle = stated;

  const main = nodesOf([
    foldTitle(title) !== foldTitle(document.id) && h('p', { class: 'sl-label' }, nameOf(document)),
    !rendering.titleHeading && h('h1', null, title),
    summary(site, covered),
    resultFaults(site),
    rendering.toggles(rendering.snippetsOf()),
    renderSections(rendering),
    neighbours(site, document),
    rendering.snippetFiles && h('div', { class: 'sl-group-anchors', dataScript: rendering.snippetFiles.finish() }),
  ]);
  const sidebar = contents(site, covered);
  if (hasRightToLeft(document.text) && main.some(hasRightToLeftProse)) [...main, sidebar].forEach(setDirections);
  const pageTitle = title.includes(document.id) ? title : `${title} (${document.id})`;
  return { name: document.page, title: pageTitle, main, sidebar, ids: rendering.ids };
}
