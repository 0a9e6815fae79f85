import type { RootContent } from 'hast';
import { h } from '../hast.ts';
import { GENERATOR } from '../output/ownership.ts';
import { hrefFrom } from '../urls.ts';

/** A refresh alone would lose the anchor. */
const GO_ON = 'location.replace(document.links[0].href + location.hash)';

/** Stands at the name that a page had in an earlier release, and leads to it. */
export function movedPage(from: string, to: string): RootContent[] {
  const head = h(
    'head',
    null,
    h('meta', { charSet: 'utf-8' }),
    h('meta', { name: 'generator', content: GENERATOR }),
    h('title', null, 'Moved'),
  );
  const notice = h('p', null, 'This page is now ', h('a', { href: hrefFrom(from, to) }, to), '.');
  return [{ type: 'doctype' }, h('html', { lang: 'en' }, head, h('body', null, notice, h('script', null, GO_ON)))];
}
