import type { Element, ElementContent, Properties, Text } from 'hast';
// For the type of `raw` nodes.
import type {} from 'mdast-util-to-hast';

export type Child = ElementContent | string | false | undefined | Child[];

function append(into: ElementContent[], children: Child[]): ElementContent[] {
  for (const child of children) {
    if (!child) continue;
    if (typeof child === 'string') into.push({ type: 'text', value: child });
    else if (Array.isArray(child)) append(into, child);
    else into.push(child);
  }
  return into;
}

/** An element that is serialised in pieces, and whose last children may be made only then. */
interface LargeData {
  isLarge: true;
  later?: () => Iterable<Child>;
}

const LARGE: LargeData = { isLarge: true };
const LONG_TEXT = 1500;
const MANY_CHILDREN = 60;

export function isLarge(node: ElementContent): boolean {
  return node.type === 'element' ? node.data !== undefined && 'isLarge' in node.data : node.value.length > LONG_TEXT;
}

/** An element. Unlike hastscript it parses no selector and looks up no property, which a site does 200,000 times. */
export function h(tagName: string, properties: Properties | null, ...content: Child[]): Element {
  const children = append([], content);
  const data = children.length > MANY_CHILDREN || children.some(isLarge) ? (LARGE as Element['data']) : undefined;
  return { type: 'element', tagName, properties: properties ?? {}, children, data };
}

/** Adds children that are made one by one as they are serialised, so that a page's tree is never whole in memory. */
export function withLater(element: Element, later: () => Iterable<Child>): Element {
  return { ...element, data: { ...LARGE, later } as Element['data'] };
}

export function* laterChildren(element: Element): Generator<ElementContent> {
  for (const child of (element.data as LargeData).later?.() ?? []) yield* append([], [child]);
}

/** HTML from a spec. It is harmless text to all but the sanitiser. */
export function untrustedHtml(value: string): ElementContent {
  return { type: 'text', value, data: { isHtml: true } };
}

export function isUntrustedHtml(node: ElementContent): node is Text {
  return node.data !== undefined && 'isHtml' in node.data;
}

export function nodesOf(...children: Child[]): ElementContent[] {
  return append([], children);
}

/** Text for screen readers only. */
export function spoken(text: string): Element {
  return h('span', { class: 'sl-spoken' }, text);
}

export function muted(...children: Child[]): Element {
  return h('span', { class: 'sl-muted' }, children);
}
