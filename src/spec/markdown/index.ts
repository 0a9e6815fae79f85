import GithubSlugger from 'github-slugger';
import type { Definition, Node, Root, RootContent } from 'mdast';
import remarkFrontmatter from 'remark-frontmatter';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { checkDepth } from '../../input/limits.ts';
import { splitLines, squeeze } from '../../input/text.ts';
import type { Format, Markup } from '../document.ts';
import { firstLineOf, textOf, visitBlocks } from '../tree.ts';
import { checkMarkdownLimits } from './limits.ts';

const parser = unified().use(remarkParse).use(remarkGfm).use(remarkFrontmatter, ['yaml', 'toml']).freeze();

const markup: Markup = {
  phrasing: (node) => ('children' in node ? node.children : []),
  exactTexts: ({ source }, plain) => [`${plain()} `, `${source.replace(/\n[ \t]*/g, ' ')} `],
  hidesText: () => false,
  plain: (source) => source.replace(/!?\[([^\]]*)\]\([^)]*\)/g, '$1').replace(/\\(\W)|[`*]|~~|\b_+|_+\b/g, '$1'),
};

/** Turns links by reference into ordinary ones, so that rendering needs no table of definitions. */
function resolveReferences(parent: Root | RootContent, definitions: Map<string, Definition>, depth: number): void {
  if (!('children' in parent)) return;
  checkDepth(depth / 2, 'blocks and inline marks', firstLineOf(parent));
  for (const node of parent.children) {
    if (node.type === 'linkReference' || node.type === 'imageReference') {
      const { url, title } = definitions.get(node.identifier)!;
      Object.assign(node, { type: node.type === 'linkReference' ? 'link' : 'image', url, title });
    }
    resolveReferences(node, definitions, depth + 1);
  }
}

function parse(text: string): Root {
  checkMarkdownLimits(splitLines(text));
  const tree = parser.parse(text);
  const slugger = new GithubSlugger();
  const definitions = new Map<string, Definition>();
  const sourceOf = (first?: Node, last = first): string =>
    first && last ? text.slice(first.position!.start.offset, last.position!.end.offset) : '';

  visitBlocks(tree, (node) => {
    if (node.type === 'definition' && !definitions.has(node.identifier)) definitions.set(node.identifier, node);
    if (node.type === 'paragraph' || node.type === 'tableRow') node.data = { source: sourceOf(node) };
    if (node.type === 'code' && /^(```|~~~)/.test(sourceOf(node))) node.data = { textLine: firstLineOf(node) + 1 };
    if (node.type === 'yaml') tree.data = { label: /^title:[ \t]*(["']?)(.+)\1$/m.exec(node.value)?.[2].trim() };
    if (node.type === 'heading') {
      const source = squeeze(sourceOf(node.children.at(0), node.children.at(-1)));
      node.data = { source, anchor: slugger.slug(textOf(node.children).normalize()) };
    }
  });
  resolveReferences(tree, definitions, 0);
  return tree;
}

export const markdown: Format = { parse: (text) => ({ tree: parse(text), markup }) };
