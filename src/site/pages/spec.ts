import type { DocumentCoverage } from '../../coverage/coverage.ts';
import { plural } from '../../input/text.ts';
import { documentTitle } from '../../spec/plain.ts';
import { anchorsOf, errataAnchors } from '../anchors.ts';
import { h, type Child } from '../hast.ts';
import { renderSections } from '../render/index.ts';
import { State, type RenderTools } from '../render/state.ts';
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

export function specPage(site: Site, covered: DocumentCoverage, tools: RenderTools): Page {
  const { document, bySection } = covered;
  const title = documentTitle(document) || document.id;
  const state = new State(site, covered, tools);
  const [first] = bySection;
  if (first?.section.heading && first.title === title) state.titleHeading = first.section.heading;

  const about = [summary(site, covered), state.toggles(state.snippetsOf())];
  const errata = errataAnchors(document, site.lineAnchors).map((id) => h('span', { id: state.ids.claim(id) }));
  const main = [
    h('p', { class: 'sl-label' }, document.id),
    !state.titleHeading && h('h1', null, title),
    about,
    renderSections(state),
    errata,
  ];
  const pageTitle = title.includes(document.id) ? title : `${title} (${document.id})`;
  return { name: document.page, title: pageTitle, main, sidebar: contents(covered), ids: state.ids };
}
