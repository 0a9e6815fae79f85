import type { PhrasingContent, RootContent } from 'mdast';
import type { Document } from '../spec/document.ts';
import { isPodFile } from '../spec/formats.ts';
import { firstLineOf, isTextBlock, visitBlocks, type CrossReference, type InlineHolder } from '../spec/tree.ts';
import { targetOf } from './links.ts';

/** A link or an image in a spec, by the URL that it gives. */
export interface WrittenLink {
  url: string;
  isImage: boolean;
  line: number;
  /** A link of Pod to a section, which `url` then only names. */
  reference?: CrossReference;
}

/** Pod's inline text is parsed on demand, and only these codes can give a URL. */
const POD_CODE_WITH_URL = /[ALP][<«]/;
const ATTRIBUTE_WITH_URL = /\b(?:href|src)\b/i;

function holdsInlineText(node: RootContent): node is InlineHolder {
  return isTextBlock(node) || (node.type === 'code' && node.data?.source !== undefined);
}

function blocksWithLinks({ file, tree }: Document): InlineHolder[] {
  const isPod = isPodFile(file);
  const blocks: InlineHolder[] = [];
  visitBlocks(tree, (node) => {
    if (!holdsInlineText(node)) return;
    if (!isPod || node.data?.isParsed || POD_CODE_WITH_URL.test(node.data?.source ?? '')) blocks.push(node);
  });
  return blocks;
}

function withInner(nodes: PhrasingContent[]): PhrasingContent[] {
  return nodes.flatMap((node) => ('children' in node ? [node, ...withInner(node.children)] : node));
}

/** All links and images of a document, found without rendering it. */
export async function writtenLinksIn(document: Document): Promise<WrittenLink[]> {
  const links: WrittenLink[] = [];
  for (const block of blocksWithLinks(document)) {
    const line = firstLineOf(block);
    const nodes = withInner(document.markup.phrasing(block));
    const html = nodes.map((node) => (node.type === 'html' ? node.value : '')).join('');
    // The HTML parser is large, and few documents need it.
    const inHtml = ATTRIBUTE_WITH_URL.test(html) ? (await import('./html-links.ts')).urlsInHtml(html, line) : [];
    for (const node of nodes) {
      if (node.type === 'image') links.push({ url: node.url, isImage: true, line });
      if (node.type === 'reference' && node.section)
        links.push({ url: targetOf(node), isImage: false, line, reference: node });
      if (node.type === 'link') links.push({ url: node.url, isImage: false, line: node.position?.start.line ?? line });
    }
    for (const found of inHtml) links.push({ ...found, line });
  }
  return links;
}
