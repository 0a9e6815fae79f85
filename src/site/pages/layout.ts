import type { Root } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { Ids } from '../anchors.ts';
import { h, type Child } from '../hast.ts';
import { GENERATOR } from '../output/ownership.ts';
import type { PageNames, Site } from '../site.ts';
import { ASSETS, fragment, hrefFrom, isAbsoluteUrl, rootFrom } from '../urls.ts';

export interface Page {
  name: string;
  title: string;
  main: Child;
  sidebar?: Child;
  ids?: Ids;
}

const NAVIGATION: [keyof PageNames, string][] = [
  ['overview', 'Overview'],
  ['stats', 'Links'],
  ['terms', 'Terms'],
  ['code', 'Code'],
];

// eslint-disable-next-line no-control-regex -- these are what HTML does not allow
const NOT_ALLOWED = /[\0-\x08\x0b\x0e-\x1f\x7f-\x9f\ufdd0-\ufdef\ufffe\uffff]/g;

function visibleForm(char: string): string {
  return char < ' ' ? String.fromCharCode(0x2400 + char.charCodeAt(0)) : '\ufffd';
}

export function renderPage(site: Site, { name, title, main, sidebar, ids = new Ids() }: Page): string {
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
  const links = NAVIGATION.map(([page, label]) =>
    h(
      'a',
      { href: hrefFrom(name, site.pages[page]), ariaCurrent: site.pages[page] === name ? 'page' : undefined },
      label,
    ),
  );
  const body = h(
    'body',
    { class: 'sl-page', id: ids.claim('__top') },
    h(
      'header',
      { class: 'sl-header' },
      h('a', { class: 'sl-skip', href: fragment(mainId) }, 'Skip to the text'),
      h('nav', { ariaLabel: 'Site' }, links),
    ),
    h('div', { class: sidebar ? 'sl-columns' : 'sl-wide' }, sidebar, h('main', { id: mainId }, main)),
    h('footer', { class: 'sl-footer' }, 'Made with smartlinks', site.stamp && `. Revision ${site.stamp}`, '.'),
  );
  const tree: Root = { type: 'root', children: [{ type: 'doctype' }, h('html', { lang: 'en' }, head, body)] };
  return `${toHtml(tree, { upperDoctype: true, characterReferences: { useNamedReferences: true } }).replace(NOT_ALLOWED, visibleForm)}\n`;
}
