import type { RootContent } from 'hast';
import { Ids } from '../../match/anchors.ts';
import { h, type Child } from '../hast.ts';
import { GENERATOR } from '../output/ownership.ts';
import type { Site } from '../site.ts';
import { ASSETS, fragment, hrefFrom, isAbsoluteUrl, rootFrom } from '../urls.ts';

export interface Page {
  name: string;
  title: string;
  main: Child;
  sidebar?: Child;
  ids?: Ids;
}

/** The site's own pages that have something to show, with their labels. */
export type Tabs = [page: string, label: string][];

export function layOut(site: Site, tabs: Tabs, { name, title, main, sidebar, ids = new Ids() }: Page): RootContent[] {
  const root = rootFrom(name);
  const mainId = ids.claim('sl-main');
  const head = h(
    'head',
    null,
    h('meta', { charSet: 'utf-8' }),
    h('meta', { name: 'generator', content: GENERATOR }),
    h('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    h('title', null, title),
    h('link', { rel: ['stylesheet'], href: `${root}${ASSETS}/page.css` }),
    site.css && h('link', { rel: ['stylesheet'], href: isAbsoluteUrl(site.css) ? site.css : root + site.css }),
    h('script', { src: `${root}${ASSETS}/page.js`, defer: true }),
  );
  const links = tabs.map(([page, label]) =>
    h('a', { href: hrefFrom(name, page), ariaCurrent: page === name ? 'page' : undefined }, label),
  );
  const toTable = h('a', { href: hrefFrom(name, site.pages.overview, 'documents') }, 'All documents');
  const documents = h(
    'details',
    { class: 'sl-documents' },
    h('summary', null, 'Documents'),
    h('ul', null, h('li', null, toTable)),
  );
  const body = h(
    'body',
    { class: 'sl-page', id: ids.claim('__top') },
    h(
      'header',
      { class: 'sl-header' },
      h('a', { class: 'sl-skip', href: fragment(mainId) }, 'Skip to the text'),
      h('nav', { ariaLabel: 'Site' }, links[0], documents, links.slice(1)),
    ),
    h('div', { class: sidebar ? 'sl-columns' : 'sl-wide' }, sidebar, h('main', { id: mainId }, main)),
    h('footer', { class: 'sl-footer' }, 'Made with smartlinks', site.stamp && `. Revision ${site.stamp}`, '.'),
  );
  return [{ type: 'doctype' }, h('html', { lang: 'en' }, head, body), { type: 'text', value: '\n' }];
}
