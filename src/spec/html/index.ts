import type { Element, ElementContent } from 'hast';
import type { Root } from 'mdast';
import rehypeParse from 'rehype-parse';
import { unified } from 'unified';
import { countLines, squeeze } from '../../text/strings.ts';
import { urlOfCopy } from '../copies.ts';
import type { Markup, SpecParser } from '../document.ts';
import { parserPlugin } from '../messages.ts';
import { statedTextOf } from '../stated.ts';
import { BlockReader } from './blocks.ts';
import { ecmarkupShorthands, rewriteEcmarkupPage, rewriteEcmarkupSource } from './ecmarkup.ts';
import { attributeOf, findElement, newElement, textIn, walk } from './elements.ts';
import { contentOf, isMetadata, removeFurniture } from './furniture.ts';
import { rewriteGenerated } from './generators.ts';
import { nameHeadings } from './headings.ts';
import { Lines } from './lines.ts';
import { checkNesting, withinDepth } from './nesting.ts';
import type { Shorthands } from './phrasing.ts';
import { respecShorthands, rewriteRespecSource } from './respec.ts';
import { dialectOf, type Dialect } from './signs.ts';

const DIALECTS: Record<Dialect, { rewrite?: (content: Element) => void; shorthands?: Shorthands }> = {
  'ecmarkup source': { rewrite: rewriteEcmarkupSource, shorthands: ecmarkupShorthands },
  ecmarkup: { rewrite: rewriteEcmarkupPage },
  'ReSpec source': { rewrite: rewriteRespecSource, shorthands: respecShorthands },
  'Bikeshed source': { shorthands: respecShorthands },
  standard: {},
  plain: {},
};

const TAG_OR_SHORTHAND = /<\/?[a-z][^<>]*>|[`*~|]|\b_+|_+\b/g;
const TITLE_IN_METADATA = /^\s*title:(.*)/im;

const markup: Markup = {
  phrasing: (node) => ('children' in node ? node.children : []),
  wordsOf: statedTextOf,
  exactTexts: (paragraph, plain) => [`${plain(paragraph)} `],
  plain: (source) => source.replace(TAG_OR_SHORTHAND, ''),
};

function statedTitleOf(page: Element): string | undefined {
  const title = findElement(page, (one) => one.tagName === 'title' || isMetadata(one));
  if (!title) return undefined;
  const text = title.tagName === 'title' ? textIn(title) : TITLE_IN_METADATA.exec(textIn(title))?.[1];
  return squeeze(text ?? '') || undefined;
}

/** The pages and images beside a copy are still on the web. */
function linkToWeb(content: Element, base: string): void {
  walk(content, (element) => {
    const name = element.tagName === 'img' ? 'src' : 'href';
    const url = attributeOf(element, name);
    if (url && !url.startsWith('#') && URL.canParse(url, base)) element.properties[name] = new URL(url, base).href;
  });
}

function parse(text: string, relative = ''): Root {
  checkNesting([{ value: text, line: 1 }]);
  const page = newElement('root', unified().use(rehypeParse).parse(text).children as ElementContent[]);
  const label = statedTitleOf(page);
  const content = contentOf(findElement(page, ({ tagName }) => tagName === 'body') ?? page);
  const { rewrite, shorthands } = DIALECTS[dialectOf(text)];
  removeFurniture(content);
  rewrite?.(content);
  rewriteGenerated(content);
  const url = urlOfCopy(relative);
  if (url) linkToWeb(content, url);

  const reader = new BlockReader({ lines: new Lines(1, countLines(text)), shorthands, allowsSections: true });
  const tree: Root = { type: 'root', children: reader.blocks(content.children) };
  nameHeadings(tree);
  // The `<title>` of a page with one top heading mostly adds the name of its site.
  const tops = tree.children.filter((node) => node.type === 'heading' && node.depth === 1);
  tree.data = { label: tops.length === 1 && !rewrite ? tops[0].data?.source : label };
  return tree;
}

export const html: SpecParser = {
  plugin: parserPlugin((text, _, { relative }) => withinDepth(() => parse(text, relative))),
  markupFor: () => markup,
};
