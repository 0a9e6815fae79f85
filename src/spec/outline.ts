import type { Code, Heading, Root, RootContent } from 'mdast';
import type { Document, Paragraph, Section } from './document.ts';
import { firstLineOf, lastLineOf, textLineOf, visitBlocks } from './tree.ts';

/** A paragraph's text with its markup, or that of all the lines of a code block. A table has none of its own. */
function sourceOf(node: RootContent): string | undefined {
  if (node.type === 'code') return node.value;
  const { data } = node;
  return data?.command ? data.command + data.source! : data?.source;
}

/** Included code has more lines than its block takes in the document. */
export function lineOfCode(block: Code, index: number): number {
  return Math.min(textLineOf(block) + index, lastLineOf(block));
}

function paragraphsOf(block: RootContent): Paragraph[] {
  const whole = (node: RootContent): Paragraph => ({
    from: firstLineOf(node),
    to: lastLineOf(node),
    source: sourceOf(node)!,
    node,
    block,
  });
  if (block.type === 'table') return block.children.map(whole);
  if (block.type !== 'code') return [whole(block)];

  const paragraphs: Paragraph[] = [];
  block.value.split('\n').forEach((source, index) => {
    const line = lineOfCode(block, index);
    if (source.trim() !== '') paragraphs.push({ from: line, to: line, source, node: block, block });
  });
  return paragraphs;
}

/** Most sections are never searched, so their paragraphs are listed on demand. */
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
    return (this.listed ??= this.blocks.flatMap(paragraphsOf));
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

/** The sections whose headings a section stands under, nearest first. */
export function sectionsAbove({ sections }: Document, section: Section): Section[] {
  let depth = depthOf(section);
  return sections
    .slice(0, sections.indexOf(section))
    .reverse()
    .filter(({ heading }) => heading && heading.depth < depth && (depth = heading.depth));
}

/** 0 for the text before the first heading. */
export function depthOf({ heading }: Section): number {
  return heading?.depth ?? 0;
}
