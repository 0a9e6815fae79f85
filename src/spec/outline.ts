import type { Code, Root } from 'mdast';
import type { Paragraph, Section } from './document.ts';
import { firstLineOf, lastLineOf, visitBlocks } from './tree.ts';

function addCodeLines(node: Code, paragraphs: Paragraph[]): void {
  let line = node.data?.textLine ?? firstLineOf(node);
  for (const source of node.value.split('\n')) {
    if (source.trim() !== '') paragraphs.push({ from: line, to: line, source, node, block: node });
    line++;
  }
}

/** Splits a tree at its headings. Sections do not nest. */
export function outline(tree: Root): Section[] {
  let section: Section = { title: '', from: 1, paragraphs: [] };
  const sections = [section];
  visitBlocks(tree, (block) => {
    if (block.type === 'heading') {
      section = { heading: block, title: block.data?.source ?? '', from: firstLineOf(block), paragraphs: [] };
      sections.push(section);
    } else if (block.type === 'code') {
      addCodeLines(block, section.paragraphs);
    } else {
      for (const node of block.type === 'table' ? block.children : [block]) {
        if (node.data?.source === undefined) continue;
        const source = (node.data.command ?? '') + node.data.source;
        section.paragraphs.push({ from: firstLineOf(node), to: lastLineOf(node), source, node, block });
      }
    }
    return block.type !== 'table';
  });
  return sections[0].paragraphs.length > 0 ? sections : sections.slice(1);
}
