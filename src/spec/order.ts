import type { Root, RootContent } from 'mdast';
import { firstIndex, memoize } from '../collections.ts';
import type { Document, Paragraph, Section } from './document.ts';
import { isTextBlock } from './tree.ts';

/** Some paragraphs of a section, or else all of it. */
export interface Extent {
  section: Section;
  paragraphs?: Paragraph[];
}

/** Numbers a document's blocks in the order of the text. Lines won't do for that, since HTML has many on one. */
class BlockOrder {
  private readonly sections: Section[];
  private readonly starts = new Map<RootContent | undefined, number>();
  private readonly ends = new Map<RootContent, number>();

  constructor({ tree, sections }: Document) {
    this.sections = sections;
    this.number(tree);
  }

  /** The text before the first heading, which has none, starts at -1. */
  startOf(node: RootContent | undefined): number {
    return this.starts.get(node) ?? -1;
  }

  /** The number of the first block after one and all that it holds. */
  endOf(node: RootContent): number {
    return this.ends.get(node) ?? this.startOf(node) + 1;
  }

  /** The text from a block up to `end`, within its section. An anchor with no text there is for the next heading. */
  extentFrom(node: RootContent, end: number): Extent | undefined {
    const start = this.startOf(node);
    const next = firstIndex(this.sections, ({ heading }) => this.startOf(heading) > start);
    const own = next > 0 ? this.sections[next - 1] : undefined;
    if (own && node.type === 'heading') return { section: own };
    const all = own?.paragraphs ?? [];
    const indexAt = (number: number): number => firstIndex(all, (one) => this.startOf(one.node) >= number);
    const paragraphs = all.slice(indexAt(start), indexAt(end)).filter((one) => one.node.type !== 'directive');
    if (own && paragraphs.length > 0) return { section: own, paragraphs };
    const section = this.sections.at(next) ?? own;
    return section && { section };
  }

  private number(parent: Root | RootContent): void {
    if (!('children' in parent) || isTextBlock(parent)) return;
    for (const node of parent.children) {
      this.starts.set(node, this.starts.size);
      this.number(node);
      if (this.starts.size > this.startOf(node) + 1) this.ends.set(node, this.starts.size);
    }
  }
}

export const orderOf = memoize((document: Document) => new BlockOrder(document));
