import type { Element } from 'hast';
import { textOf, type Style } from '../../spec/tree.ts';
import { h, nodesOf, type Child } from '../hast.ts';
import { externalUrl, fragment } from '../urls.ts';
import { footnoteId } from './containers.ts';
import type { Handlers } from './rendering.ts';

const STYLE_ELEMENTS: Record<Style, [tag: string, className?: string]> = {
  code: ['code'],
  file: ['i'],
  unbroken: ['span', 'sl-unbroken'],
  underline: ['u'],
  input: ['kbd'],
  output: ['samp'],
  variable: ['var'],
  defined: ['dfn'],
  note: ['small', 'sl-note'],
};

/** HTML has no link inside a link. */
function unlinked(children: Element['children']): Element['children'] {
  return children.flatMap((child) => {
    if (child.type !== 'element') return child;
    return child.tagName === 'a' ? unlinked(child.children) : { ...child, children: unlinked(child.children) };
  });
}

export function linkOrText(href: string | undefined, children: Child): Child {
  const content = unlinked(nodesOf(children));
  return href === undefined || content.length === 0 ? content : h('a', { href }, content);
}

/** Pages load nothing from elsewhere, so an image is its description, with a link where it is on the web. */
export function imageLink(url: string, description: string | null | undefined): Child {
  return linkOrText(externalUrl(url), h('span', { class: 'sl-image' }, description || url));
}

export const inlineHandlers: Handlers = {
  strong: (node, rendering) => h('strong', null, rendering.all(node.children)),
  emphasis: (node, rendering) => h('em', null, rendering.all(node.children)),
  delete: (node, rendering) => h('del', null, rendering.all(node.children)),
  break: () => h('br', null),
  link: (node, rendering) => linkOrText(rendering.links.url(node.url), rendering.all(node.children)),
  reference: (node, rendering) => linkOrText(rendering.links.reference(node), rendering.all(node.children)),
  image: (node) => imageLink(node.url, node.alt),
  footnoteReference: (node) =>
    h('sup', null, h('a', { href: fragment(footnoteId(node.identifier)) }, node.label ?? node.identifier)),

  inlineCode(node, rendering) {
    rendering.spot.codes.push(node.value);
    return h('code', null, node.value);
  },
  styled(node, rendering) {
    if (node.style === 'code') rendering.spot.codes.push(textOf(node.children));
    const [tag, className] = STYLE_ELEMENTS[node.style];
    return h(tag, { class: className }, rendering.all(node.children));
  },
  indexTerm(node, rendering) {
    for (const entry of node.entries) rendering.spot.terms.push(entry);
    return rendering.all(node.children);
  },
};
