import { firstIndex, sum } from '../collections.ts';
import type { Vocabulary } from './vocabulary.ts';

/** Terms, each with how often it stands. */
export type Bag = Map<string, number>;

/** A text's terms by their numbers, in parts that other texts may share. */
export type Text = Int32Array[];

// The constants of Okapi BM25.
const SATURATION = 1.2;
const LENGTH_EFFECT = 0.75;
/** A term that is less rare than this, and has more holders, adds little and costs most. */
const COMMON = { rarity: 0.3, holders: 50 };

function countsIn<Term>(parts: Iterable<Term>[]): Map<Term, number> {
  const counts = new Map<Term, number>();
  for (const part of parts) for (const term of part) counts.set(term, (counts.get(term) ?? 0) + 1);
  return counts;
}

export function bagOf(terms: string[]): Bag {
  return countsIn([terms]);
}

export function highest(scores: Float32Array): number {
  let best = 0;
  for (let at = 0; at < scores.length; at++) if (scores[at] > best) best = scores[at];
  return best;
}

const has = (list: Int32Array, index: number): boolean => list[firstIndex(list, (one) => one >= index)] === index;

const lengthOf = (text: Text): number => sum(text, ({ length }) => length);

/** Scores texts against a query of many terms. */
export class Relevance {
  private readonly vocabulary: Vocabulary;
  /** By a term's number, where its part of `holders` and `scores` starts. It ends where the next term's starts. */
  private readonly starts: Int32Array;
  /** The indexes of the texts that have each term, in order. */
  private readonly holders: Int32Array;
  private readonly scores: Float32Array;
  private readonly size: number;

  /** The vocabulary must be complete. */
  constructor(vocabulary: Vocabulary, texts: Text[]) {
    this.vocabulary = vocabulary;
    this.size = texts.length;
    const starts = new Int32Array(vocabulary.size + 1);
    for (const text of texts) for (const number of countsIn(text).keys()) starts[number + 1]++;
    for (let number = 1; number < starts.length; number++) starts[number] += starts[number - 1];
    this.starts = starts;
    this.holders = new Int32Array(starts[vocabulary.size]);
    this.scores = new Float32Array(starts[vocabulary.size]);

    const usualLength = sum(texts, lengthOf) / texts.length;
    const nextFree = starts.slice();
    for (const [index, text] of texts.entries()) {
      const damping = SATURATION * (1 - LENGTH_EFFECT + (LENGTH_EFFECT * lengthOf(text)) / usualLength);
      for (const [number, count] of countsIn(text)) {
        this.holders[nextFree[number]] = index;
        this.scores[nextFree[number]] = count / (count + damping);
        nextFree[number]++;
      }
    }
  }

  /** The indexes of the texts that have every one of some terms, by their numbers. */
  holdersOfAll(numbers: number[]): number[] {
    const lists = numbers.map((number) => this.holdersOf(number));
    const [rarest = [], ...others] = lists.sort((a, b) => a.length - b.length);
    return [...rarest].filter((index) => others.every((list) => has(list, index)));
  }

  /** Whether the text of some index has a term. */
  holds(index: number, term: string): boolean {
    const number = this.vocabulary.numberOf(term);
    return number !== undefined && has(this.holdersOf(number), index);
  }

  private holdersOf(number: number): Int32Array {
    return this.holders.subarray(this.starts[number], this.starts[number + 1]);
  }

  /** From 0 to 1, and alike in specs of any size. A term that no text has weighs as the rarest. */
  rarityOf(term: string | number): number {
    const number = typeof term === 'string' ? this.vocabulary.numberOf(term) : term;
    const holders = number === undefined ? 0 : this.starts[number + 1] - this.starts[number];
    return Math.log((this.size + 1) / Math.max(1, holders)) / Math.log(this.size + 2);
  }

  /** The best of some scores, as a share of what a text with all of the query's words could get. */
  fitOf(query: Bag, scores: Float32Array): number {
    const most = sum(query, ([term, count]) =>
      term.includes(' ') ? 0 : (1 + Math.log(count)) * this.rarityOf(term) ** 2,
    );
    return highest(scores) / (most + 1);
  }

  /** Adds the score of each text to `totals`, by its index. */
  search(query: Bag, totals: Float32Array = new Float32Array(this.size)): Float32Array {
    const { starts, holders, scores } = this;
    for (const [term, count] of query) {
      const number = this.vocabulary.numberOf(term);
      if (number === undefined) continue;
      const from = starts[number];
      const to = starts[number + 1];
      const rarity = this.rarityOf(number);
      if (rarity < COMMON.rarity && to - from > COMMON.holders) continue;
      const weight = (1 + Math.log(count)) * rarity ** 2;
      for (let at = from; at < to; at++) totals[holders[at]] += weight * scores[at];
    }
    return totals;
  }
}
