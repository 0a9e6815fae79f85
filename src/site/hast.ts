import type { Element, ElementContent, Properties, Text } from 'hast';
// For the type of `raw` nodes.
import type {} from 'mdast-util-to-hast';

export type Child = ElementContent | string | false | undefined | Child[];

/** Neighbouring texts make one node, since each node has its cost when a page is written. */
function addText(text: string, nodes: ElementContent[]): void {
  const latest = nodes.at(-1);
  if (latest?.type === 'text' && !isUntrustedHtml(latest))
    nodes[nodes.length - 1] = { type: 'text', value: latest.value + text };
  else nodes.push({ type: 'text', value: text });
}

function addNodes(child: Child, nodes: ElementContent[]): ElementContent[] {
  if (Array.isArray(child)) for (const inner of child) addNodes(inner, nodes);
  else if (typeof child === 'object') nodes.push(child);
  else if (child) addText(child, nodes);
  return nodes;
}

export function nodesOf(child: Child): ElementContent[] {
  return addNodes(child, []);
}

/** An element. Unlike hastscript it parses no selector and looks up no property. */
export function h(tagName: string, properties: Properties | null, ...content: Child[]): Element {
  return { type: 'element', tagName, properties: properties ?? {}, children: nodesOf(content) };
}

/** HTML from a spec. It is harmless text to all but the sanitiser. */
export function untrustedHtml(value: string): ElementContent {
  return { type: 'text', value, data: { isHtml: true } };
}

export function isUntrustedHtml(node: ElementContent): node is Text & { data: object } {
  return node.data !== undefined && 'isHtml' in node.data;
}

/** Text for screen readers only. */
export function spoken(text: string): Element {
  return h('span', { class: 'sl-spoken' }, text);
}

export function muted(...children: Child[]): Element {
  return h('span', { class: 'sl-muted' }, children);
}

/** HTML has no link inside a link. */
export function unlinked(children: Element['children']): Element['children'] {
  return children.flatMap((child) => {
    if (child.type !== 'element') return child;
    child.children = unlinked(child.children);
    return child.tagName === 'a' ? child.children : child;
  });
}

export function linkOrText(href: string | undefined, children: Child): Child {
  const content = unlinked(nodesOf(children));
  return href === undefined || content.length === 0 ? content : h('a', { href }, content);
}
