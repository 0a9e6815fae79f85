import GithubSlugger from 'github-slugger';
import type { Node, Root, RootContent } from 'mdast';
import { checkDepth } from '../../problems/limits.ts';
import { joinLines, squeeze } from '../../text/strings.ts';
import type { Markup, SpecParser } from '../document.ts';
import { parserPlugin } from '../messages.ts';
import { firstLineOf, textOf, visitBlocks } from '../tree.ts';
import { parseInChunks } from './chunks.ts';
import { checkDocument } from './limits.ts';

const markup: Markup = {
  phrasing: (node) => ('children' in node ? node.children : []),
  exactTexts: (paragraph, plain) => [`${plain(paragraph)} `, joinLines(paragraph.source)],

  plain: (source) => source.replace(/!?\[([^\]]*)\]\([^)]*\)/g, '$1').replace(/\\(\W)|[`*]|~~|\b_+|_+\b/g, '$1'),
};

/** Turns links by reference into ordinary ones, so that rendering needs no table of definitions. */
function resolveReferences(
  parent: Root | RootContent,
  definitions: Map<string, { url?: string }>,
  text: string,
  depth = 0,
): void {
  if (!('children' in parent)) return;
  checkDepth(depth / 2, 'blocks and inline marks', firstLineOf(parent));
  parent.children.forEach((node, index) => {
    resolveReferences(node, definitions, text, depth + 1);
    if (node.type !== 'linkReference' && node.type !== 'imageReference' && node.type !== 'footnoteReference') return;
    const definition = definitions.get(node.type === 'footnoteReference' ? `^${node.identifier}` : node.identifier);
    // What looked like a definition to another chunk may have stood in a code block.
    if (!definition)
      parent.children[index] = {
        type: 'text',
        value: text.slice(node.position!.start.offset, node.position!.end.offset),
      };
    else if (node.type !== 'footnoteReference')
      Object.assign(node, { type: node.type === 'linkReference' ? 'link' : 'image', url: definition.url });
  });
}

function parse(text: string): Root {
  checkDocument(text);
  const tree = parseInChunks(text);
  const slugger = new GithubSlugger();
  const definitions = new Map<string, { url?: string }>();
  const sourceOf = (first?: Node, last = first): string =>
    first && last ? text.slice(first.position!.start.offset, last.position!.end.offset) : '';

  visitBlocks(tree, (node) => {
    if (node.type === 'definition' && !definitions.has(node.identifier)) definitions.set(node.identifier, node);
    if (node.type === 'footnoteDefinition') definitions.set(`^${node.identifier}`, {});
    if (node.type === 'paragraph' || node.type === 'tableRow') node.data = { source: sourceOf(node) };
    if (node.type === 'code' && /^(```|~~~)/.test(sourceOf(node))) node.data = { textLine: firstLineOf(node) + 1 };
    if (node.type === 'yaml') tree.data = { label: /^title:[ \t]*(["']?)(.+)\1$/m.exec(node.value)?.[2].trim() };
    if (node.type === 'heading') {
      const source = squeeze(sourceOf(node.children.at(0), node.children.at(-1)));
      node.data = { source, anchor: slugger.slug(textOf(node.children).normalize()) };
    }
  });
  resolveReferences(tree, definitions, text);
  return tree;
}

export const markdown: SpecParser = { plugin: parserPlugin(parse), markupFor: () => markup };
