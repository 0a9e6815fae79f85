import type { Element, ElementContent, Properties, Text } from 'hast';
// For the type of `raw` nodes.
import type {} from 'mdast-util-to-hast';

export type Child = ElementContent | string | false | undefined | Child[];

const NO_PROPERTIES: Properties = Object.freeze({});

/** Children are gathered here and then copied, since an array that is pushed to takes room for many. */
const gathered: ElementContent[] = [];

function flatten(children: Child[], start: number): number {
  let count = start;
  for (let index = 0; index < children.length; index++) {
    const child = children[index];
    if (!child) continue;
    if (Array.isArray(child)) count = flatten(child, count);
    else gathered[count++] = typeof child === 'string' ? { type: 'text', value: child } : child;
  }
  return count;
}

export function nodesOf(child: Child): ElementContent[] {
  return gathered.slice(0, flatten(Array.isArray(child) ? child : [child], 0));
}

/** An element. Unlike hastscript it parses no selector and looks up no property, which a site does 200,000 times. */
export function h(tagName: string, properties: Properties | null, ...content: Child[]): Element {
  const only = content[0];
  const children: ElementContent[] =
    content.length === 1 && typeof only === 'string' && only ? [{ type: 'text', value: only }] : nodesOf(content);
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

/** Text for screen readers only. */
export function spoken(text: string): Element {
  return h('span', { class: 'sl-spoken' }, text);
}

export function muted(...children: Child[]): Element {
  return h('span', { class: 'sl-muted' }, children);
}
