import { textOf, type Style } from '../../spec/tree.ts';
import { shorten } from '../../text/strings.ts';
import { h, linkOrText, nodesOf, unlinked, type Child } from '../hast.ts';
import { imagePathOf, notWorkingMessage, targetOf } from '../links.ts';
import { externalUrl, fragment } from '../urls.ts';
import { footnoteId } from './containers.ts';
import type { Handlers, Rendering } from './rendering.ts';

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
  superscript: ['sup'],
  subscript: ['sub'],
  weighty: ['span', 'sl-weighty'],
  marked: ['mark'],
};

export function linkTo(url: string, children: Child, rendering: Rendering, line = rendering.line): Child {
  const { href, path, fault } = rendering.links.url(url);
  if (fault) rendering.warn('dead-link', notWorkingMessage(url, fault), line);
  const content = unlinked(nodesOf(children));
  return path && content.length > 0
    ? rendering.attachments.add(h('a', null, content), path, line)
    : linkOrText(href, content);
}

/** Pages load nothing from elsewhere, so an image on the web is a link with its description. */
export function imageAt(url: string, alt: string | null | undefined, width: unknown, rendering: Rendering): Child {
  const path = imagePathOf(url);
  if (path === undefined)
    return linkOrText(
      externalUrl(url.replace(/^\/\//, 'https://')),
      h('span', { class: 'sl-image' }, alt || shorten(url, 80)),
    );
  const image = h('img', { alt: alt ?? '', width: Number(width) || undefined });
  return rendering.attachments.add(image, path, rendering.line);
}

const RULE_REFERENCE = /(?:\[([^[\]]+)\])?\[([a-z][\w-]*(?:\.[\w-]+)+)\]/g;

/** `[rule.id]` and `[text][rule.id]` need no definition. */
function withRuleLinks(text: string, rendering: Rendering): Child {
  const parts: Child[] = [];
  let done = 0;
  for (const { 0: written, 1: label, 2: id, index } of text.matchAll(RULE_REFERENCE)) {
    const href = rendering.links.rule(id);
    if (!href) continue;
    parts.push(text.slice(done, index), h('a', { href }, label ?? id));
    done = index + written.length;
  }
  return [parts, text.slice(done)];
}

export const inlineHandlers: Handlers = {
  strong: (node, rendering) => h('strong', null, rendering.all(node.children)),
  emphasis: (node, rendering) => h('em', null, rendering.all(node.children)),
  delete: (node, rendering) => h('del', null, rendering.all(node.children)),
  break: () => h('br', null),
  text: ({ value }, rendering) => (value.includes('[') ? withRuleLinks(value, rendering) : value),
  formula: ({ value, isDisplay }, rendering) => rendering.formula(value, isDisplay),
  link: (node, rendering) => linkTo(node.url, rendering.all(node.children), rendering, node.position?.start.line),
  reference(node, rendering) {
    const { href, fault } = rendering.links.reference(node);
    if (fault) rendering.warn('dead-link', notWorkingMessage(targetOf(node), fault), rendering.line);
    return linkOrText(href, rendering.all(node.children));
  },
  image: (node, rendering) => imageAt(node.url, node.alt, node.data?.options?.width, rendering),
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
