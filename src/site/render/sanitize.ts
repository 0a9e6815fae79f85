import type { Element, ElementContent } from 'hast';
import { raw } from 'hast-util-raw';
import { sanitize } from 'hast-util-sanitize';
import { checkNesting, withinDepth } from '../../spec/html/nesting.ts';
import { SCHEMA } from '../../spec/html/schema.ts';
import { h, isUntrustedHtml, nodesOf, type Child } from '../hast.ts';
import { imageAt, linkTo } from './inline.ts';
import type { Rendering } from './rendering.ts';

/** Sanitises the tags in a paragraph. Our own elements between them come through as they are. */
export function sanitizeHtml(nodes: ElementContent[], rendering: Rendering, line: number): ElementContent[] {
  const own: ElementContent[] = [];
  const pieces: { value: string; line: number }[] = [];

  function toRaw(node: ElementContent): ElementContent {
    if (node.type === 'element' || node.type === 'raw')
      return h('span', { dataOwn: own.push(node) - 1 }, node.type === 'element' && node.children.map(toRaw));
    if (!isUntrustedHtml(node)) return node;
    pieces.push({ value: node.value, line });
    return { type: 'raw', value: node.value.replace(/data-own/gi, 'data-') };
  }

  /** Holds links and images in HTML to the same rules as any others. */
  function adopt(node: ElementContent): Child {
    if (node.type !== 'element') return node.type === 'text' && node;
    const children = nodesOf(node.children.map(adopt));
    const { dataOwn, href, src, alt, width, ...properties } = node.properties as Record<string, string | undefined>;
    const original = own.at(Number(dataOwn ?? Infinity));
    if (original) return original.type === 'element' ? Object.assign(original, { children }) : original;
    if (node.tagName === 'img') return imageAt(src ?? '', alt, width, rendering);
    if (node.tagName === 'a') return href === undefined ? children : linkTo(href, children, rendering);
    return h(node.tagName, { ...properties, id: undefined }, children);
  }

  const children = nodes.map(toRaw);
  checkNesting(pieces);
  return withinDepth(() => nodesOf((sanitize(raw({ type: 'root', children }), SCHEMA) as Element).children.map(adopt)));
}
