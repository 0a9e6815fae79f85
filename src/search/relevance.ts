import { getOrAdd, sum } from '../collections.ts';

/** Terms, each with how often it stands. */
export type Bag = Map<string, number>;

// The constants of Okapi BM25.
const SATURATION = 1.2;
const LENGTH_EFFECT = 0.75;
/** A term that is less rare than this adds little, and costs most. */
const LEAST_RARITY = 0.3;

export function bagOf<Term>(terms: Term[]): Map<Term, number> {
  const counts = new Map<Term, number>();
  for (const term of terms) counts.set(term, (counts.get(term) ?? 0) + 1);
  return counts;
}

export function highest(scores: Float32Array): number {
  let best = 0;
  for (let at = 0; at < scores.length; at++) if (scores[at] > best) best = scores[at];
  return best;
}

/** Scores texts against a query of many terms. */
export class Relevance {
  /** The number of each term. Its postings are those from its start to the next term's. */
  private readonly numbers = new Map<string, number>();
  private readonly starts: Int32Array;
  private readonly holders: Int32Array;
  private readonly scores: Float32Array;
  private readonly size: number;

  constructor(texts: string[][]) {
    this.size = texts.length;
    const usualLength = sum(texts, ({ length }) => length) / texts.length;
    const bags = texts.map((terms) =>
      bagOf(terms.map((term) => getOrAdd(this.numbers, term, () => this.numbers.size))),
    );
    const starts = (this.starts = new Int32Array(this.numbers.size + 1));
    for (const bag of bags) for (const number of bag.keys()) starts[number]++;
    for (let number = 1; number < starts.length; number++) starts[number] += starts[number - 1];
    this.holders = new Int32Array(starts.at(-1)!);
    this.scores = new Float32Array(starts.at(-1)!);
    bags.forEach((bag, index) => {
      const damping = SATURATION * (1 - LENGTH_EFFECT + (LENGTH_EFFECT * texts[index].length) / usualLength);
      for (const [number, count] of bag) {
        // Each term's part is filled from its end, which leaves its start behind.
        const at = --starts[number];
        [this.holders[at], this.scores[at]] = [index, count / (count + damping)];
      }
    });
  }

  /** From 0 to 1, and alike in specs of any size. A term that no text has weighs as the rarest. */
  rarityOf(term: string): number {
    const number = this.numbers.get(term);
    return this.rarityAt(number === undefined ? 1 : this.starts[number + 1] - this.starts[number]);
  }

  private rarityAt(holders: number): number {
    return Math.log((this.size + 1) / holders) / Math.log(this.size + 2);
  }

  /** The best of some scores, as a share of what a text with all of the query's words could get. */
  fitOf(query: Bag, scores: Float32Array): number {
    const most = sum(query, ([term, count]) =>
      term.includes(' ') ? 0 : (1 + Math.log(count)) * this.rarityOf(term) ** 2,
    );
    return highest(scores) / (most + 1);
  }

  /** The score of each text, by its index. */
  search(query: Bag, totals: Float32Array = new Float32Array(this.size)): Float32Array {
    const { starts, holders, scores } = this;
    for (const [term, count] of query) {
      const number = this.numbers.get(term);
      if (number === undefined) continue;
      const [from, to] = [starts[number], starts[number + 1]];
      const rarity = this.rarityAt(to - from);
      if (rarity < LEAST_RARITY && to - from > 50) continue;
      const weight = (1 + Math.log(count)) * rarity ** 2;
      for (let at = from; at < to; at++) totals[holders[at]] += weight * scores[at];
    }
    return totals;
  }
}
