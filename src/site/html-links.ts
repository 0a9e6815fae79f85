import type { Element, ElementContent } from 'hast';
import { raw } from 'hast-util-raw';
import { sanitize } from 'hast-util-sanitize';
import { ifReadable } from '../problems/problem.ts';
import { checkNesting, withinDepth } from '../spec/html/nesting.ts';
import { SCHEMA } from '../spec/html/schema.ts';

interface UrlInHtml {
  url: string;
  isImage: boolean;
}

function urlsIn(node: ElementContent): UrlInHtml[] {
  if (node.type !== 'element') return [];
  const { href, src } = node.properties;
  const inner = node.children.flatMap(urlsIn);
  if (node.tagName === 'img' && typeof src === 'string') return [{ url: src, isImage: true }];
  if (node.tagName === 'a' && typeof href === 'string') return [{ url: href, isImage: false }, ...inner];
  return inner;
}

/** The links and images that the tags of a paragraph would show. Tags that are too deep to show have none. */
export function urlsInHtml(value: string, line: number): UrlInHtml[] {
  try {
    checkNesting([{ value, line }]);
    return withinDepth(() => {
      const tree = sanitize(raw({ type: 'root', children: [{ type: 'raw', value }] }), SCHEMA) as Element;
      return tree.children.flatMap(urlsIn);
    });
  } catch (error) {
    return ifReadable(error) ?? [];
  }
}
