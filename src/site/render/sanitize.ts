import type { ElementContent, Root, RootContent } from 'hast';
import { raw } from 'hast-util-raw';
import { defaultSchema, sanitize, type Schema } from 'hast-util-sanitize';
import { checkDepth } from '../../problems/limits.ts';
import { h, isUntrustedHtml, nodesOf, type Child } from '../hast.ts';
import { imageLink, linkOrText } from './inline.ts';
import type { Rendering } from './rendering.ts';

const SCHEMA: Schema = {
  ...defaultSchema,
  tagNames: [
    ...defaultSchema.tagNames!.filter((name) => !/^(input|picture|source|section)$/.test(name)),
    'u',
    'small',
    'mark',
    'abbr',
    'caption',
  ],
  // The page's own ids must stay unique, and its classes its own.
  attributes: { a: ['href'], img: ['src', 'alt'], ol: ['start'], '*': ['title', 'colSpan', 'rowSpan', 'lang', 'dir'] },
  strip: ['script', 'style', 'title', 'template'],
};

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const CLOSES_ITS_LIKE = /^(d[dt]|li|option|p|t[dhr])$/;

function toRaw(node: ElementContent): ElementContent {
  if (node.type === 'element')
    return { type: 'element', tagName: node.tagName, properties: node.properties, children: node.children.map(toRaw) };
  return isUntrustedHtml(node) ? { type: 'raw', value: node.value } : node;
}

/** The HTML parser recurses, so depth is told from the tags before it runs. */
function checkNesting(nodes: ElementContent[], line: number): void {
  const open: string[] = [];
  const visit = (node: ElementContent): void => {
    if (node.type === 'element') node.children.forEach(visit);
    if (node.type !== 'raw') return;
    for (const [, slash, name] of node.value.toLowerCase().matchAll(/<(\/?)([a-z][\w-]*)/g)) {
      const last = open.lastIndexOf(name);
      // Such a tag ends the one before it, unless a list or table has opened since.
      const endsLast =
        slash ||
        (CLOSES_ITS_LIKE.test(name) && !open.slice(last + 1).some((inner) => /^([dou]l|table|section)$/.test(inner)));
      if (last >= 0 && endsLast) open.length = last;
      if (!slash && !VOID.test(name)) checkDepth(open.push(name), 'HTML elements', line);
    }
  };
  nodes.forEach(visit);
}

/** Holds links and images in HTML to the same rules as any others. */
function adopt(node: RootContent, rendering: Rendering): Child {
  if (node.type !== 'element') return node.type === 'text' && node;
  const children = node.children.map((child) => adopt(child, rendering));
  const { href, src, alt } = node.properties as Record<string, string | undefined>;
  if (node.tagName === 'img') return imageLink(src ?? '', alt);
  if (node.tagName === 'a') return linkOrText(href === undefined ? undefined : rendering.links.url(href), children);
  return h(node.tagName, node.properties, children);
}

export function sanitizeHtml(nodes: ElementContent[], rendering: Rendering, line: number): ElementContent[] {
  const children = nodes.map(toRaw);
  checkNesting(children, line);
  const clean = sanitize(raw({ type: 'root', children }), SCHEMA) as Root;
  return nodesOf(clean.children.map((node) => adopt(node, rendering)));
}
