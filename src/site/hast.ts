import type { Element, ElementContent, Properties, Text } from 'hast';
// For the type of `raw` nodes.
import type {} from 'mdast-util-to-hast';

export type Child = ElementContent | string | false | undefined | Child[];

const NO_PROPERTIES: Properties = Object.freeze({});

function append(into: ElementContent[], children: Child[]): ElementContent[] {
  for (let index = 0; index < children.length; index++) {
    const child = children[index];
    if (!child) continue;
    if (typeof child === 'string') into.push({ type: 'text', value: child });
    else if (Array.isArray(child)) append(into, child);
    else into.push(child);
  }
  return into;
}

/** Most elements have one text, and an array that is pushed to takes room for many. */
function toNodes(content: Child[]): ElementContent[] {
  const only = content.length === 1 ? content[0] : undefined;
  if (!only) return append([], content);
  return Array.isArray(only) ? toNodes(only) : [typeof only === 'string' ? { type: 'text', value: only } : only];
}

/** An element. Unlike hastscript it parses no selector and looks up no property, which a site does 200,000 times. */
export function h(tagName: string, properties: Properties | null, ...content: Child[]): Element {
  const children = toNodes(content);
  return { type: 'element', tagName, properties: properties ?? NO_PROPERTIES, children, data: undefined };
}

interface LaterData {
  later?: () => Iterable<Child>;
}

/** Adds children that are made one by one as they are serialised, so that a page's tree is never whole in memory. */
export function withLater({ type, tagName, properties, children }: Element, later: LaterData['later']): Element {
  return { type, tagName, properties, children, data: { later } as Element['data'] };
}

export function* laterChildren(element: Element): Generator<ElementContent[]> {
  for (const child of (element.data as LaterData).later?.() ?? []) yield nodesOf(child);
}

/** HTML from a spec. It is harmless text to all but the sanitiser. */
export function untrustedHtml(value: string): ElementContent {
  return { type: 'text', value, data: { isHtml: true } };
}

export function isUntrustedHtml(node: ElementContent): node is Text {
  return node.data !== undefined && 'isHtml' in node.data;
}

export function nodesOf(...children: Child[]): ElementContent[] {
  return toNodes(children);
}

/** Text for screen readers only. */
export function spoken(text: string): Element {
  return h('span', { class: 'sl-spoken' }, text);
}

export function muted(...children: Child[]): Element {
  return h('span', { class: 'sl-muted' }, children);
}
