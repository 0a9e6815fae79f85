import type { Paragraph, Passage, Section } from '../spec/document.ts';
import { sourceOf } from '../spec/outline.ts';
import { hasAll, reachOf } from './search.ts';

type Test = (paragraph: Paragraph) => boolean;

/** It keeps every offset: only this one letter is longer in lower case. */
const lowerCase = (text: string): string => text.replaceAll('\u0130', 'I').toLowerCase();

/**
 * Searches a section, and rules out most of its paragraphs before they or their codes are read. A paragraph can
 * hold a word only if its source does, or if the source has a joint: a spot where markup may put a word together.
 */
export class Sieve {
  private readonly section: Section;
  private readonly joints: RegExp;
  private readonly inLowerCase: boolean;
  /** The source of each block, as words are looked for in it. A table has none. */
  private readonly texts: (string | undefined)[];
  private readonly hasJoints: (boolean | undefined)[];
  /** For each passage, its blocks that have a joint. */
  private readonly jointed: (number[] | undefined)[];

  constructor(section: Section, joints: RegExp, inLowerCase: boolean) {
    this.section = section;
    this.joints = joints;
    this.inLowerCase = inLowerCase;
    this.texts = section.blocks.map((block) => {
      const source = block.data?.passage?.raw ?? sourceOf(block);
      return source && inLowerCase ? lowerCase(source) : source;
    });
    this.hasJoints = new Array<undefined>(section.blocks.length);
    this.jointed = new Array<undefined>(section.blocks.length);
  }

  /** The first paragraph that `passes`, given that it must have all these words in this order. */
  find(words: string[], passes: Test): Paragraph | undefined {
    const { blocks } = this.section;
    for (let index = 0; index < blocks.length; index++) {
      const passage = blocks[index].data?.passage;
      const found = passage
        ? this.findInPassage(index, passage, words, passes)
        : this.findInBlock(index, words, passes);
      if (found) return found;
    }
    return undefined;
  }

  private findInBlock(index: number, words: string[], passes: Test): Paragraph | undefined {
    const text = this.texts[index];
    const isRuledOut =
      text !== undefined &&
      !hasAll(text, words) &&
      !(this.hasJoints[index] ??= this.hasJoint(sourceOf(this.section.blocks[index])!));
    return isRuledOut ? undefined : this.findAmong(this.section.paragraphsAt(index), words, passes);
  }

  private findInPassage(index: number, passage: Passage, words: string[], passes: Test): Paragraph | undefined {
    const text = this.texts[index]!;
    const jointed = (this.jointed[index] ??= this.jointedBlocksOf(passage));
    for (let from = 0, tried = 0; ;) {
      // No block before this one has all the words in order.
      const reach = from < text.length ? reachOf(text, words, from) : -1;
      const block = reach < 0 ? text.length : passage.blockAround(reach);
      for (; tried < jointed.length && jointed[tried] <= block; tried++) {
        const found = this.findAmong(passage.paragraphsAt(jointed[tried]), words, passes);
        if (found) return found;
      }
      if (reach < 0) return undefined;
      from = passage.blockAfter(block);
      const found =
        reachOf(text.slice(block, from), words, 0) >= 0 && this.findAmong(passage.paragraphsAt(block), words, passes);
      if (found) return found;
    }
  }

  private jointedBlocksOf(passage: Passage): number[] {
    const { joints } = this;
    const blocks: number[] = [];
    for (joints.lastIndex = 0; joints.test(passage.raw); joints.lastIndex = passage.blockAfter(blocks.at(-1)!))
      blocks.push(passage.blockAround(joints.lastIndex - 1));
    return blocks;
  }

  private findAmong(paragraphs: Paragraph[], words: string[], passes: Test): Paragraph | undefined {
    for (let at = 0; at < paragraphs.length; at++) {
      if ((paragraphs.length === 1 || this.mayHold(paragraphs[at], words)) && passes(paragraphs[at]))
        return paragraphs[at];
    }
    return undefined;
  }

  /** The order may differ: a row of a table is read cell by cell, and a cell can have several lines. */
  private mayHold({ source }: Paragraph, words: string[]): boolean {
    return hasAll(this.inLowerCase ? source.toLowerCase() : source, words) || this.hasJoint(source);
  }

  private hasJoint(source: string): boolean {
    return source.search(this.joints) >= 0;
  }
}
