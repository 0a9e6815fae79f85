import type { RootContent } from 'mdast';
import { getOrAdd } from '../collections.ts';
import { squeeze } from '../text/strings.ts';
import type { Document, Paragraph, Section } from './document.ts';
import { isTextBlock, textOf, type InlineHolder } from './tree.ts';

/** Headings are asked for many times. */
const plainHeadings = new WeakMap<InlineHolder, string>();

export function plainBlock(document: Document, node: InlineHolder): string {
  const { markup } = document;
  const { wordsOf = textOf } = markup;
  const read = (): string => squeeze(wordsOf(markup.phrasing(node)));
  return node.type === 'heading' ? getOrAdd(plainHeadings, node, read) : read();
}

/** A paragraph as a reader sees it, after the command that it starts with. */
export function plainParagraph(document: Document, { node, source }: Paragraph): string {
  if (node.type === 'tableRow') return squeeze(node.children.map((cell) => plainBlock(document, cell)).join(' '));
  return isTextBlock(node) ? (node.data?.command ?? '') + plainBlock(document, node) : squeeze(source);
}

/** Whether a reader sees nothing of a block: a command of Pod, or a paragraph of only index entries and comments. */
export function showsNothing(document: Document, node: RootContent): boolean {
  if (node.type !== 'paragraph') return node.type === 'directive';
  return /^[XZ][<«]/.test(node.data?.source ?? '') && plainBlock(document, node) === '';
}

export function plainTitle(document: Document, section: Section): string {
  return section.heading ? (section.heading.data?.title ?? plainBlock(document, section.heading)) : '';
}

/** Pod gives its title in a section of its own. */
export function titleParagraph({ sections }: Document): Paragraph | undefined {
  const named = sections.find(({ title }) => title === 'TITLE' || title === 'NAME');
  return named?.paragraphs.find(({ node }) => node.type !== 'directive');
}

export function documentTitle(document: Document): string {
  const stated = titleParagraph(document);
  if (stated) return plainParagraph(document, stated);
  const first = document.sections.find(({ heading }) => heading);
  const isOnlyTop = first && document.sections.every((other) => (other.heading?.depth === 1) === (other === first));
  return document.tree.data?.label ?? (isOnlyTop ? plainTitle(document, first) : document.id);
}
