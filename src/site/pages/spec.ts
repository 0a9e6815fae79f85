import type { DocumentCoverage } from '../../coverage/coverage.ts';
import { documentTitle } from '../../spec/plain.ts';
import { plural } from '../../text/strings.ts';
import { anchorsOf } from '../anchors.ts';
import { h, type Child } from '../hast.ts';
import { renderSections } from '../render/index.ts';
import type { Rendering } from '../render/rendering.ts';
import type { Site } from '../site.ts';
import { fragment, hrefFrom } from '../urls.ts';
import { badges, coverageBar, legend, stateMark } from '../widgets.ts';
import type { Page } from './layout.ts';

function contents({ document, bySection }: DocumentCoverage): Child {
  const headed = bySection.filter(({ section, title }) => section.heading && title !== '');
  const top = headed.reduce((least, { section }) => Math.min(least, section.heading!.depth), 6);
  const items = headed.map(({ section: { heading }, title, state }) =>
    h(
      'li',
      { class: `sl-depth-${heading!.depth - top}`, dataState: state },
      h('a', { href: fragment(anchorsOf(document).byNode.get(heading!)) }, stateMark(state), title),
    ),
  );
  return h(
    'nav',
    { class: 'sl-contents', ariaLabel: 'Contents' },
    h('p', { class: 'sl-label' }, 'Contents'),
    h('ul', null, items),
  );
}

function summary(site: Site, covered: DocumentCoverage): Child {
  const { document, sections, paragraphs, links, broken, bySection } = covered;
  const brokenLink = broken > 0 && [
    ', ',
    h('a', { href: hrefFrom(document.page, site.pages.stats, 'broken') }, `${broken} broken`),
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
    h('p', null, h('span', null, plural(links, 'link'), brokenLink), h('span', null, badges(covered))),
    legend(bySection.map(({ state }) => state)),
  );
}

export function specPage(site: Site, covered: DocumentCoverage, rendering: Rendering): Page {
  const { document, bySection } = covered;
  const title = documentTitle(document) || document.id;

  const [first] = bySection;
  if (first?.section.heading && first.title === title) rendering.titleHeading = first.section.heading;

  const main = [
    h('p', { class: 'sl-label' }, document.id),
    !rendering.titleHeading && h('h1', null, title),
    summary(site, covered),
    rendering.toggles(rendering.snippetsOf()),
    renderSections(rendering),
  ];
  const pageTitle = title.includes(document.id) ? title : `${title} (${document.id})`;
  return { name: document.page, title: pageTitle, main, sidebar: contents(covered), ids: rendering.ids };
}
