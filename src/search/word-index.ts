import { addTo, firstIndex, memoize, once, sum } from '../collections.ts';
import type { Matcher } from '../match/match.ts';
import { textsOf } from '../match/texts.ts';
import type { Document, Paragraph, Section } from '../spec/document.ts';
import { plainTitle } from '../spec/plain.ts';
import { FUNCTION_WORDS } from '../text/phrases.ts';
import { wordsIn } from './words.ts';

/** A paragraph or a heading of today's specs, with its words. */
export interface Entry {
  document: Document;
  section: Section;
  paragraph?: Paragraph;
  words: string[];
}

const RAREST_WEIGHT = 10;
// A small spec has too few paragraphs to show that function words are common.
const FUNCTION_WORD_WEIGHT = 2.5;

export function paragraphWords(document: Document, paragraph: Paragraph): string[] {
  return wordsIn(textsOf(document).exact(paragraph)[0]);
}

/** The words of all paragraphs and headings, each weighted by how rare it is. */
export class WordIndex {
  readonly headings: Entry[] = [];
  private readonly entries = new Map<Paragraph | Section, Entry>();
  private readonly weights = new Map<string, number>();
  private readonly paragraphs: Entry[] = [];
  /** Indexes into `paragraphs`. Proposals never ask for it. */
  private readonly byWord = once(() => {
    const holders = new Map<string, number[]>();
    this.paragraphs.forEach(({ words }, index) => new Set(words).forEach((word) => addTo(holders, word, index)));
    return holders;
  });
  private readonly scores: Float64Array;

  constructor(documents: Document[]) {
    for (const document of documents) {
      for (const section of document.sections.filter(({ title }) => title !== '')) {
        const heading = { document, section, words: wordsIn(plainTitle(document, section)) };
        this.headings.push(heading);
        this.entries.set(section, heading);
        for (const paragraph of section.paragraphs) {
          if (paragraph.node.type === 'directive') continue;
          const entry = { document, section, paragraph, words: paragraphWords(document, paragraph) };
          this.entries.set(paragraph, entry);
          this.paragraphs.push(entry);
        }
      }
    }
    this.scores = new Float64Array(this.paragraphs.length);
  }

  entryOf(part: Paragraph | Section): Entry | undefined {
    return this.entries.get(part);
  }

  paragraphsOf(section: Section): Entry[] {
    return section.paragraphs.flatMap((paragraph) => this.entries.get(paragraph) ?? []);
  }

  /** A word that no paragraph has weighs as much as the rarest, and that the same in specs of any size. */
  weigh(word: string): number {
    let weight = this.weights.get(word);
    if (weight === undefined) {
      const size = Math.max(1, this.entries.size);
      const rarity = Math.log(1 + size / Math.max(1, this.byWord().get(word)?.length ?? 0)) / Math.log(1 + size);
      this.weights.set(
        word,
        (weight = Math.min(RAREST_WEIGHT * rarity, FUNCTION_WORDS.has(word) ? FUNCTION_WORD_WEIGHT : Infinity)),
      );
    }
    return weight;
  }

  /** Whether any paragraph has a word. */
  has(word: string): boolean {
    return wordsIn(word).every((stem) => this.byWord().has(stem));
  }

  weighAll(words: Iterable<string>): number {
    return sum(words, (word) => this.weigh(word));
  }

  /** The paragraphs that share most with some words; of equals, the shortest. */
  closest(words: string[], count: number, accepts: (entry: Entry) => boolean = () => true): Entry[] {
    const { scores, paragraphs } = this;
    const touched: number[] = [];
    const rarest = [...new Set(words)]
      .filter((word) => this.byWord().has(word))
      .sort((a, b) => this.weigh(b) - this.weigh(a));
    rarest.slice(0, 20).forEach((word, rank) => {
      const weight = this.weigh(word);
      const holders = this.byWord().get(word)!;
      // Very common words add little, and cost most.
      if (rank > 2 && holders.length > 1000) return;
      for (const index of holders) {
        if (scores[index] === 0) touched.push(index);
        scores[index] += weight;
      }
    });
    const beats = (a: number, b: number): boolean =>
      (scores[a] - scores[b] || paragraphs[b].words.length - paragraphs[a].words.length) > 0;
    const best: number[] = [];
    for (const index of touched) {
      if ((best.length === count && !beats(index, best[count - 1])) || !accepts(paragraphs[index])) continue;
      best.splice(
        firstIndex(best, (other) => beats(index, other)),
        0,
        index,
      );
      if (best.length > count) best.pop();
    }
    for (const index of touched) scores[index] = 0;
    return best.map((index) => paragraphs[index]);
  }

  /** From 0 to 1: the weight of the words that two texts share, against the weight of both. */
  similarity(a: string[], b: string[]): number {
    const [first, second] = [new Set(a), new Set(b)];
    const total = this.weighAll(first) + this.weighAll(second);
    return total === 0 ? 0 : (2 * sum(first, (word) => (second.has(word) ? this.weigh(word) : 0))) / total;
  }
}

export const wordIndexOf = memoize(({ documents }: Matcher) => new WordIndex(documents));
