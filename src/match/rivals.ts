import type { RootContent } from 'mdast';
import { addTo, firstIndex } from '../collections.ts';
import type { Document, Paragraph } from '../spec/document.ts';
import { asciiWords, findKeyphrase, holdsKeyphrases } from './search.ts';
import { textsOf } from './texts.ts';

const INDEXED_FROM = 100_000;

/** The paragraphs that a link to one title searches, numbered in order, and set up for trying many keyphrases. */
export class Rivals {
  readonly paragraphs: Paragraph[] = [];
  private readonly firstOfBlock = new Map<RootContent, number>();
  /** All texts, with a line break after each, which no keyphrase has. */
  private readonly whole: string;
  private readonly starts = [0];
  private readonly byWord?: Map<string, number[]>;

  constructor(documents: Document[], title: string) {
    const parts: string[] = [];
    for (const texts of documents.map(textsOf)) {
      const add = (paragraph: Paragraph): void => {
        if (!this.firstOfBlock.has(paragraph.block)) this.firstOfBlock.set(paragraph.block, this.paragraphs.length);
        const text = texts.exact(paragraph).join('\n');
        parts.push(text);
        this.starts.push(this.starts[this.paragraphs.push(paragraph) - 1] + text.length + 1);
      };
      for (const section of texts.sectionsTitled(title)) section.paragraphs.forEach(add);
    }
    this.whole = [...parts, ''].join('\n');
    // In a very long section, holding each paragraph against all before it would take quadratic time.
    if (this.whole.length < INDEXED_FROM) return;
    const byWord = (this.byWord = new Map<string, number[]>());
    parts.forEach((text, index) => new Set(asciiWords(text)).forEach((word) => addTo(byWord, word, index)));
  }

  /** The number of a block's first paragraph that starts on `line` or later; past the block's last if none does. */
  numberAt(block: RootContent, line: number): number {
    const { paragraphs } = this;
    const first = this.firstOfBlock.get(block) ?? paragraphs.length;
    if (first === paragraphs.length || paragraphs[first].from >= line) return first;
    return firstIndex(paragraphs, (paragraph) => paragraph.block !== block || paragraph.from >= line, first);
  }

  textOf(number: number): string {
    return this.whole.slice(this.starts[number], this.whole.indexOf('\n', this.starts[number]));
  }

  landsOn(number: number, keyphrases: string[]): boolean {
    if (!this.byWord && keyphrases.length === 1) {
      const at = findKeyphrase(this.whole, keyphrases[0], 0);
      return at >= this.starts[number] && at < this.starts[number + 1];
    }
    for (const other of this.candidates(keyphrases)) {
      if (other > number) break;
      if (this.holds(other, keyphrases)) return other === number;
    }
    return false;
  }

  /** Whether a paragraph after the given one has the keyphrases, which makes a link with them ambiguous. */
  fitsAfter(number: number, keyphrases: string[]): boolean {
    if (!this.byWord && keyphrases.length === 1)
      return findKeyphrase(this.whole, keyphrases[0], this.starts[number + 1]) >= 0;
    for (const other of this.candidates(keyphrases)) if (other > number && this.holds(other, keyphrases)) return true;
    return false;
  }

  private holds(number: number, keyphrases: string[]): boolean {
    const texts = this.whole.slice(this.starts[number], this.starts[number + 1] - 1);
    return holdsKeyphrases(texts, keyphrases) && texts.split('\n').some((text) => holdsKeyphrases(text, keyphrases));
  }

  private candidates(keyphrases: string[]): Iterable<number> {
    const words = this.byWord ? asciiWords(keyphrases.join(' ')) : [];
    if (words.length === 0) return this.paragraphs.keys();
    return words.map((word) => this.byWord!.get(word) ?? []).reduce((a, b) => (b.length < a.length ? b : a));
  }
}
