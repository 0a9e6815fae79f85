import type { Element, ElementContent, Properties } from 'hast';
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

/** An element. Unlike hastscript it parses no selector and looks up no property, which a site does 200,000 times. */
export function h(tagName: string, properties: Properties | null, ...children: Child[]): Element {
  return { type: 'element', tagName, properties: properties ?? {}, children: append([], children) };
}

export function nodesOf(...children: Child[]): ElementContent[] {
  return append([], children);
}

/** Text for screen readers only. */
export function spoken(text: string): Element {
  return h('span', { class: 'sl-spoken' }, text);
}
