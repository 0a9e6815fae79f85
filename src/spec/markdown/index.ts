import type { Node, Root, RootContent } from 'mdast';
import { checkDepth } from '../../problems/limits.ts';
import { joinLines } from '../../text/strings.ts';
import type { Markup, Paragraph, SpecParser } from '../document.ts';
import { parserPlugin } from '../messages.ts';
import { firstLineOf, visitBlocks } from '../tree.ts';
import { MDX, parseInChunks } from './chunks.ts';
import { asGitHub, importsComponents, withoutJsx } from './dialects.ts';
import { addFrontTitle, nameHeadings } from './headings.ts';
import { readIncludes, sourceLines, type SourceLine } from './includes.ts';
import { checkDocument } from './limits.ts';
import { readMarkers } from './markers.ts';

const COMMENT = /<!--[^]*?(?:-->|$)/g;

function hasComment(node: RootContent): boolean {
  return node.type === 'html' ? node.value.startsWith('<!--') : 'children' in node && node.children.some(hasComment);
}

function withoutComments({ source, node }: Paragraph): string {
  return hasComment(node) ? source.replace(COMMENT, '') : source;
}

const markup: Markup = {
  phrasing: (node) => ('children' in node ? node.children : []),
  exactTexts: (paragraph, plain) => [`${plain(paragraph)} `, joinLines(withoutComments(paragraph))],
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
    if (node.type === 'inlineMath') {
      const isDisplay = text.startsWith('$$', node.position!.start.offset);
      parent.children[index] = {
        type: 'formula',
        value: node.value.replace(/^`(.*)`$/s, '$1'),
        isDisplay,
        position: node.position,
      };
    }
    if (node.type !== 'linkReference' && node.type !== 'imageReference' && node.type !== 'footnoteReference') return;
    const definition = definitions.get(node.type === 'footnoteReference' ? `^${node.identifier}` : node.identifier);
    // What looked like a definition to another chunk may have stood in a code block.
    if (!definition)
      parent.children[index] = {
        type: 'text',
        value: text.slice(node.position!.start.offset, node.position!.end.offset),
        position: node.position,
      };
    else if (node.type !== 'footnoteReference')
      Object.assign(node, { type: node.type === 'linkReference' ? 'link' : 'image', url: definition.url });
  });
}

/** Gives nodes the lines of the document, in place of those of the text that was parsed. */
function restoreLines(node: RootContent, lines: SourceLine[]): void {
  const restored = (line: number): number => (lines[line - 1] ?? lines.at(-1)).line;
  if (node.position) {
    const [start, end] = [node.position.start, node.position.end].map((point) => ({
      ...point,
      line: restored(point.line),
    }));
    node.position = { start, end };
  }
  if (node.data?.textLine) node.data.textLine = restored(node.data.textLine);
  if ('children' in node) for (const child of node.children) restoreLines(child, lines);
}

function parse(written: string, included: SourceLine[] | undefined, isMdxFile: boolean): Root {
  checkDocument(written);
  const own = included ?? sourceLines(written);
  const isMdx = isMdxFile || importsComponents(own);
  const lines = asGitHub(isMdx ? withoutJsx(own) : own, !isMdx);
  const text = lines.map((line) => line.text).join('\n');
  if (text !== written) checkDocument(text);
  const tree = parseInChunks(text, undefined, isMdx ? MDX : undefined);
  const definitions = new Map<string, { url?: string }>();
  const sourceOf = (first?: Node, last = first): string =>
    first && last ? text.slice(first.position!.start.offset, last.position!.end.offset) : '';

  visitBlocks(tree, (node) => {
    if (node.type === 'definition' && !definitions.has(node.identifier)) definitions.set(node.identifier, node);
    if (node.type === 'footnoteDefinition') definitions.set(`^${node.identifier}`, {});
    if (node.type === 'paragraph' || node.type === 'tableRow') node.data = { source: sourceOf(node) };
    if (node.type === 'code' && /^(```|~~~)/.test(sourceOf(node))) node.data = { textLine: firstLineOf(node) + 1 };
  });
  resolveReferences(tree, definitions, text);
  nameHeadings(tree, sourceOf);
  if (text !== written) for (const node of tree.children) restoreLines(node, lines);
  readMarkers(tree);
  addFrontTitle(tree);
  return tree;
}

function dialect(isMdx: boolean): SpecParser {
  return {
    prepare: readIncludes,
    plugin: parserPlugin((text, _, { included }) => parse(text, included, isMdx)),
    markupFor: () => markup,
  };
}

export const markdown = dialect(false);
export const mdx = dialect(true);
