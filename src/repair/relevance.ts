import { getOrAdd, sum } from '../collections.ts';

/** Terms, each with how often it stands. */
export type Bag = Map<string, number>;

// The constants of Okapi BM25.
const SATURATION = 1.2;
const LENGTH_EFFECT = 0.75;
/** A term that is less rare than this adds little, and costs most. */
const LEAST_RARITY = 0.3;

export function bagOf(terms: string[]): Bag {
  const counts: Bag = new Map();
  for (const term of terms) counts.set(term, (counts.get(term) ?? 0) + 1);
  return counts;
}

/** Scores texts against a query of many terms. */
export class Relevance {
  private readonly postings = new Map<string, number[]>();
  private readonly size: number;

  constructor(texts: string[][]) {
    this.size = texts.length;
    const usualLength = sum(texts, ({ length }) => length) / texts.length;
    texts.forEach((terms, index) => {
      const damping = SATURATION * (1 - LENGTH_EFFECT + (LENGTH_EFFECT * terms.length) / usualLength);
      // Each text's index is followed by its score.
      for (const [term, count] of bagOf(terms))
        getOrAdd(this.postings, term, () => []).push(index, count / (count + damping));
    });
  }

  /** From 0 to 1, and alike in specs of any size. A term that no text has weighs as the rarest. */
  rarityOf(term: string): number {
    return Math.log((this.size + 1) / ((this.postings.get(term)?.length ?? 2) / 2)) / Math.log(this.size + 2);
  }

  /** The best of some scores, as a share of what a text with all of the query's words could get. */
  fitOf(query: Bag, scores: Float32Array): number {
    const most = sum(query, ([term, count]) =>
      term.includes(' ') ? 0 : (1 + Math.log(count)) * this.rarityOf(term) ** 2,
    );
    let best = 0;
    for (let at = 0; at < scores.length; at++) if (scores[at] > best) best = scores[at];
    return best / (most + 1);
  }

  /** The score of each text, by its index. */
  search(query: Bag, totals: Float32Array = new Float32Array(this.size)): Float32Array {
    for (const [term, count] of query) {
      const posting = this.postings.get(term);
      const rarity = posting ? this.rarityOf(term) : 0;
      if (!posting || (rarity < LEAST_RARITY && posting.length > 100)) continue;
      const weight = (1 + Math.log(count)) * rarity ** 2;
      for (let at = 0; at < posting.length; at += 2) totals[posting[at]] += weight * posting[at + 1];
    }
    return totals;
  }
}
