import type { Heading, Root, RootContent } from 'mdast';
import type { Paragraph, Passage, Section } from './document.ts';
import { firstLineOf, lastLineOf, textLineOf, visitBlocks } from './tree.ts';

/** A paragraph's text with its markup, or that of all the lines of a code block. A table has none of its own. */
export function sourceOf(node: RootContent): string | undefined {
  if (node.type === 'code') return node.value;
  const { data } = node;
  return data?.command ? data.command + data.source! : data?.source;
}

function paragraphOf(node: RootContent, block: RootContent): Paragraph {
  return { from: firstLineOf(node), to: lastLineOf(node), source: sourceOf(node)!, node, block };
}

function paragraphsIn(passage: Passage): Paragraph[] {
  const blocks: number[] = [];
  for (let block = 0; block < passage.raw.length; block = passage.blockAfter(block)) blocks.push(block);
  return blocks.flatMap((block) => passage.paragraphsAt(block));
}

/** New objects at each call, unlike those of a section or a passage. */
export function paragraphsOf(block: RootContent): Paragraph[] {
  if (block.data?.passage) return paragraphsIn(block.data.passage);
  if (block.type === 'table') return block.children.map((row) => paragraphOf(row, block));
  if (block.type !== 'code') return [paragraphOf(block, block)];
  const first = textLineOf(block);
  const paragraphs: Paragraph[] = [];
  block.value.split('\n').forEach((source, index) => {
    if (source.trim() !== '') paragraphs.push({ from: first + index, to: first + index, source, node: block, block });
  });
  return paragraphs;
}

/** A check needs the paragraphs of only a few blocks, so they are listed on demand. */
class LazySection implements Section {
  readonly heading?: Heading;
  readonly title: string;
  readonly from: number;
  readonly blocks: RootContent[] = [];
  private byBlock?: Paragraph[][];
  private listed?: Paragraph[];

  constructor(heading?: Heading) {
    this.heading = heading;
    this.title = heading?.data?.source ?? '';
    this.from = heading ? firstLineOf(heading) : 1;
  }

  get paragraphs(): Paragraph[] {
    return (this.listed ??= this.blocks.flatMap((_, index) => this.paragraphsAt(index)));
  }

  paragraphsAt(index: number): Paragraph[] {
    this.byBlock ??= new Array<Paragraph[]>(this.blocks.length);
    return (this.byBlock[index] ??= paragraphsOf(this.blocks[index]));
  }
}

/** Splits a tree at its headings. Sections do not nest. */
export function outline(tree: Root): Section[] {
  let section = new LazySection();
  const sections = [section];
  visitBlocks(tree, (block) => {
    if (block.type === 'heading') sections.push((section = new LazySection(block)));
    else if (
      block.type === 'code' ||
      block.type === 'table' ||
      (block.data?.source ?? block.data?.passage) !== undefined
    )
      section.blocks.push(block);
    else return true;
    return false;
  });
  return sections[0].paragraphs.length > 0 ? sections : sections.slice(1);
}
