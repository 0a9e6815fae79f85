import { firstIndex } from '../collections.ts';
import { findKeyphrase, holdsKeyphrases } from './search.ts';

const longer = (a: string, b: string): string => (b.length > a.length ? b : a);

/** The texts of some paragraphs, joined so that a search passes over all that lack a keyphrase in one step. */
export class JoinedTexts {
  private readonly texts: string[][];
  private readonly whole: string;
  private readonly starts = [0];

  /** Each paragraph has one text for each way to read it. */
  constructor(texts: string[][]) {
    const parts = texts.map((readings) => readings.join('\n'));
    this.texts = texts;
    this.whole = parts.join('\n');
    parts.forEach((part, number) => this.starts.push(this.starts[number] + part.length + 1));
  }

  /** The numbers of the paragraphs that hold one or more keyphrases, in order. */
  numbersHolding(keyphrases: string[]): number[] {
    const { whole, starts, texts } = this;
    const longest = keyphrases.reduce(longer);
    const numbers: number[] = [];
    let at = findKeyphrase(whole, longest, 0);
    while (at >= 0) {
      const next = firstIndex(starts, (start) => start > at);
      if (texts[next - 1].some((text) => holdsKeyphrases(text, keyphrases))) numbers.push(next - 1);
      at = next < texts.length ? findKeyphrase(whole, longest, starts[next]) : -1;
    }
    return numbers;
  }
}
