import type { ElementContent, Root, RootContent } from 'hast';
import { raw } from 'hast-util-raw';
import { defaultSchema, sanitize, type Schema } from 'hast-util-sanitize';
import { checkDepth } from '../../input/limits.ts';
import { h, nodesOf, type Child } from '../hast.ts';
import { imageLink, linkOrText } from './inline.ts';
import type { State } from './state.ts';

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

const NEVER_NESTS = /^(area|base|br|col|d[dt]|embed|hr|img|input|li|link|meta|option|p|source|t[dhr]|track|wbr)$/i;

/** The HTML parser recurses, so depth is told from the tags before it runs. */
function checkNesting(nodes: ElementContent[], line: number): void {
  const open: string[] = [];
  const visit = (node: ElementContent): void => {
    if (node.type === 'element') node.children.forEach(visit);
    if (node.type !== 'raw') return;
    for (const [, slash, name] of node.value.matchAll(/<(\/?)([a-z][\w-]*)/gi)) {
      if (!slash && !NEVER_NESTS.test(name)) checkDepth(open.push(name), 'HTML elements', line);
      else if (slash && open.includes(name)) open.length = open.lastIndexOf(name);
    }
  };
  nodes.forEach(visit);
}

/** Holds links and images in HTML to the same rules as any others. */
function adopt(node: RootContent, state: State): Child {
  if (node.type !== 'element') return node.type === 'text' && node;
  const children = node.children.map((child) => adopt(child, state));
  const { href, src, alt } = node.properties as Record<string, string | undefined>;
  if (node.tagName === 'img') return imageLink(src ?? '', alt);
  if (node.tagName === 'a') return linkOrText(href === undefined ? undefined : state.links.url(href), children);
  return h(node.tagName, node.properties, children);
}

export function sanitizeHtml(nodes: ElementContent[], state: State, line: number): ElementContent[] {
  checkNesting(nodes, line);
  const clean = sanitize(raw({ type: 'root', children: nodes }), SCHEMA) as Root;
  return nodesOf(clean.children.map((node) => adopt(node, state)));
}
