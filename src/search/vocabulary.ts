import { getOrAdd } from '../collections.ts';

/** Gives each term a number, so that a text is kept as four bytes a term. */
export class Vocabulary {
  private readonly numbers = new Map<string, number>();

  get size(): number {
    return this.numbers.size;
  }

  /** Undefined for a term that no text has. */
  numberOf(term: string): number | undefined {
    return this.numbers.get(term);
  }

  /** The numbers of those terms that some text has. */
  numbersOf(terms: Iterable<string>): Set<number> {
    const numbers = [...terms].map((term) => this.numbers.get(term));
    return new Set(numbers.filter((number) => number !== undefined));
  }

  add(terms: string[]): Int32Array {
    const next = (): number => this.numbers.size;
    return new Int32Array(terms.map((term) => getOrAdd(this.numbers, term, next)));
  }
}
