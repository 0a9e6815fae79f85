import type { Heading, Root, RootContent } from 'mdast';
import type { Paragraph, Section } from './document.ts';
import { firstLineOf, lastLineOf, textLineOf, visitBlocks } from './tree.ts';

function addParagraphs(block: RootContent, paragraphs: Paragraph[]): void {
  if (block.type === 'code') {
    let line = textLineOf(block);
    for (const source of block.value.split('\n')) {
      if (source.trim() !== '') paragraphs.push({ from: line, to: line, source, node: block, block });
      line++;
    }
    return;
  }
  for (const node of block.type === 'table' ? block.children : [block]) {
    const source = (node.data?.command ?? '') + node.data!.source;
    paragraphs.push({ from: firstLineOf(node), to: lastLineOf(node), source, node, block });
  }
}

/** A check needs the paragraphs of only a few sections, so they are listed on demand. */
class LazySection implements Section {
  readonly heading?: Heading;
  readonly title: string;
  readonly from: number;
  readonly blocks: RootContent[] = [];
  private listed?: Paragraph[];

  constructor(heading?: Heading) {
    this.heading = heading;
    this.title = heading?.data?.source ?? '';
    this.from = heading ? firstLineOf(heading) : 1;
  }

  get paragraphs(): Paragraph[] {
    if (!this.listed) {
      this.listed = [];
      for (const block of this.blocks) addParagraphs(block, this.listed);
    }
    return this.listed;
  }
}

/** Splits a tree at its headings. Sections do not nest. */
export function outline(tree: Root): Section[] {
  let section = new LazySection();
  const sections = [section];
  visitBlocks(tree, (block) => {
    if (block.type === 'heading') sections.push((section = new LazySection(block)));
    else if (block.type === 'code' || block.type === 'table' || block.data?.source !== undefined)
      section.blocks.push(block);
    else return true;
    return false;
  });
  return sections[0].paragraphs.length > 0 ? sections : sections.slice(1);
}
