import type { Element } from 'hast';
import { textOf, type Style } from '../../spec/tree.ts';
import { h, nodesOf, type Child } from '../hast.ts';
import { externalUrl, fragment } from '../urls.ts';
import { footnoteId } from './containers.ts';
import type { Handlers } from './state.ts';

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
  strong: (node, state) => h('strong', null, state.all(node.children)),
  emphasis: (node, state) => h('em', null, state.all(node.children)),
  delete: (node, state) => h('del', null, state.all(node.children)),
  break: () => h('br', null),
  link: (node, state) => linkOrText(state.links.url(node.url), state.all(node.children)),
  reference: (node, state) => linkOrText(state.links.reference(node), state.all(node.children)),
  image: (node) => imageLink(node.url, node.alt),
  footnoteReference: (node) =>
    h('sup', null, h('a', { href: fragment(footnoteId(node.identifier)) }, node.label ?? node.identifier)),

  inlineCode(node, state) {
    state.tools.index.addCode(node.value, state.spot);
    return h('code', null, node.value);
  },
  styled(node, state) {
    if (node.style === 'code') state.tools.index.addCode(textOf(node.children), state.spot);
    const [tag, className] = STYLE_ELEMENTS[node.style];
    return h(tag, { class: className }, state.all(node.children));
  },
  indexTerm(node, state) {
    for (const entry of node.entries) state.tools.index.addTerm(entry, state.spot);
    return state.all(node.children);
  },
};
