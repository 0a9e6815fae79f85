import { addTo } from '../input/collections.ts';
import type { Document, Paragraph } from '../spec/document.ts';
import { findKeyphrase, holdsKeyphrases } from './search.ts';
import { exactTexts, textsOf } from './texts.ts';

const INDEXED_FROM = 100_000;

/** The paragraphs that a link to one title searches, in order, set up for trying many keyphrases. */
export class Scope {
  private readonly texts: string[][] = [];
  private readonly places = new Map<Paragraph, { index: number; from: number; to: number }>();
  /** All texts, with a line break between each two, which no keyphrase has. */
  private readonly whole: string;
  private readonly byWord?: Map<string, number[]>;

  constructor(documents: Document[], title: string) {
    let to = 0;
    for (const document of documents) {
      for (const paragraph of textsOf(document)
        .sectionsTitled(title)
        .flatMap(({ paragraphs }) => paragraphs)) {
        const from = to;
        // Not from the cache, which would keep a second copy of all the specs in memory.
        const texts = exactTexts(document, paragraph);
        for (const text of texts) to += text.length + 1;
        this.places.set(paragraph, { index: this.texts.push(texts) - 1, from, to });
      }
    }
    this.whole = this.texts.flat().join('\n');
    // In a very long section, holding each paragraph against all before it would take quadratic time.
    if (to < INDEXED_FROM) return;
    const byWord = (this.byWord = new Map<string, number[]>());
    this.texts.forEach((texts, index) =>
      new Set(texts.join(' ').match(/\w+/g)).forEach((word) => addTo(byWord, word, index)),
    );
  }

  textOf(paragraph: Paragraph): string {
    return this.texts[this.places.get(paragraph)!.index][0];
  }

  landsOn(paragraph: Paragraph, keyphrases: string[]): boolean {
    const own = this.places.get(paragraph)!;
    if (!this.byWord && keyphrases.length === 1) {
      const at = findKeyphrase(this.whole, keyphrases[0], 0);
      return at >= own.from && at < own.to;
    }
    for (const index of this.candidates(keyphrases)) {
      if (index > own.index) break;
      if (this.texts[index].some((text) => holdsKeyphrases(text, keyphrases))) return index === own.index;
    }
    return false;
  }

  private candidates(keyphrases: string[]): Iterable<number> {
    const words = this.byWord && keyphrases.join(' ').match(/\w+/g);
    if (!words) return this.texts.keys();
    return words.map((word) => this.byWord!.get(word) ?? []).reduce((a, b) => (b.length < a.length ? b : a));
  }
}
