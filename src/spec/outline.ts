import type { Heading, Root, RootContent } from 'mdast';
import type { Paragraph, Passage, Section } from './document.ts';
import { firstLineOf, lastLineOf, textLineOf, visitBlocks } from './tree.ts';

/** A paragraph's text with its markup, or that of all the lines of a code block. A table has none of its own. */
export function sourceOf(node: RootContent): string | undefined {
  if (node.type === 'code') return node.value;
  const { data } = node;
  return data?.command ? data.command + data.source! : data?.source;
}

/** A check shows few lines of the specs, so they are taken from the node only on demand. */
class NodeParagraph implements Paragraph {
  readonly source: string;
  readonly node: RootContent;
  readonly block: RootContent;
  /** Which line of a code block it is, from 0. */
  private readonly codeLine?: number;

  constructor(source: string, node: RootContent, block: RootContent, codeLine?: number) {
    this.source = source;
    this.node = node;
    this.block = block;
    this.codeLine = codeLine;
  }

  get from(): number {
    return this.codeLine === undefined ? firstLineOf(this.node) : textLineOf(this.node) + this.codeLine;
  }

  get to(): number {
    return this.codeLine === undefined ? lastLineOf(this.node) : this.from;
  }
}

function paragraphsIn(passage: Passage): Paragraph[] {
  const blocks: number[] = [];
  for (let block = 0; block < passage.raw.length; block = passage.blockAfter(block)) blocks.push(block);
  return blocks.flatMap((block) => passage.paragraphsAt(block));
}

/** New objects at each call, unlike those of a section or a passage. */
export function paragraphsOf(block: RootContent): Paragraph[] {
  if (block.data?.passage) return paragraphsIn(block.data.passage);
  if (block.type === 'table') return block.children.map((row) => new NodeParagraph(sourceOf(row)!, row, block));
  if (block.type !== 'code') return [new NodeParagraph(sourceOf(block)!, block, block)];
  const paragraphs: Paragraph[] = [];
  block.value.split('\n').forEach((source, index) => {
    if (source.trim() !== '') paragraphs.push(new NodeParagraph(source, block, block, index));
  });
  return paragraphs;
}

/** A check needs the paragraphs of only a few blocks, so they are listed on demand. */
class LazySection implements Section {
  readonly heading?: Heading;
  readonly title: string;
  readonly blocks: RootContent[] = [];
  private byBlock?: Paragraph[][];
  private listed?: Paragraph[];

  constructor(heading?: Heading) {
    this.heading = heading;
    this.title = heading?.data?.source ?? '';
  }

  get from(): number {
    return this.heading ? firstLineOf(this.heading) : 1;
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
