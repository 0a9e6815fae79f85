import { distance } from 'fastest-levenshtein';
import { addTo, getOrAdd } from '../collections.ts';
import { foldTitle } from '../match/tolerance.ts';
import { plainTitle } from '../spec/plain.ts';
import { align } from './align.ts';
import type { WordIndex, Entry } from './word-index.ts';
import { wordsIn } from './words.ts';

/** A word's start and end, of which a typo leaves one. */
function keysOf(word: string): string[] {
  return [word.slice(0, 3), `-${word.slice(-3)}`];
}

/** A routine's name without what declares or calls it. */
export function bareName(term: string): string {
  return term.trim().replace(/^(?:(?:multi|method|sub|routine|function|func|fn|def|class|role) +)*\.?|\s*\(.*\)$/g, '');
}

/** Finds the headings that are like a title. */
export class Titles {
  private readonly wordIndex: WordIndex;
  private readonly byKey = new Map<string, Entry[]>();
  private readonly known = new Map<string, Map<Entry, number>>();

  constructor(wordIndex: WordIndex) {
    this.wordIndex = wordIndex;
    for (const heading of wordIndex.headings) {
      const keys = heading.words.length > 0 ? heading.words.flatMap(keysOf) : [foldTitle(heading.section.title)];
      for (const key of new Set(keys)) addTo(this.byKey, key, heading);
    }
  }

  /** Headings with a likeness from 0 to 1, which is 1 only for the same words. */
  like(title: string): Map<Entry, number> {
    return getOrAdd(this.known, title, () => {
      const words = wordsIn(title);
      const keys = words.length > 0 ? words.flatMap(keysOf) : [foldTitle(title)];
      const headings = new Set(keys.flatMap((key) => this.byKey.get(key) ?? []));
      return new Map([...headings].map((heading) => [heading, this.likeness(words, heading.words)]));
    });
  }

  /** The headings that name a term, as `.slurp`, `slurp($path)`, `method slurp` and `slurp and spurt` do. */
  naming(term: string): Entry[] {
    const name = bareName(term);
    return (this.byKey.get(keysOf(wordsIn(name)[0] ?? '')[0]) ?? []).filter(({ document, section }) =>
      [plainTitle(document, section)]
        .flatMap((title) => [title, ...(/[^\w ,]/.test(title) ? title.split(/ and |, /) : [])])
        .some((part) => bareName(part) === name),
    );
  }

  /** The headings that have the words of a phrase, but for a typo. */
  spelledAs(phrase: string): Entry[] {
    const words = wordsIn(phrase);
    const headings = new Set(keysOf(words[0] ?? '').flatMap((key) => this.byKey.get(key) ?? []));
    return [...headings].filter(
      (heading) => heading.words.length === words.length && this.likeness(words, heading.words) > 0.9,
    );
  }

  private likeness(wanted: string[], heading: string[]): number {
    const [a, b] = [wanted.join(' '), heading.join(' ')];
    if (a === b) return 1;
    const spelling = Math.abs(a.length - b.length) > 3 ? 0 : 1 - (2 * distance(a, b)) / Math.max(a.length, b.length);
    const sharesWord = heading.some((word) => wanted.some((other) => word.slice(0, 4) === other.slice(0, 4)));
    if (!sharesWord) return Math.max(0, spelling);
    const share = (part: string[], whole: string[]): number =>
      align(
        part,
        part.map((word) => this.wordIndex.weigh(word)),
        whole,
      ).quality;
    const containment = 0.55 * share(wanted, heading) + 0.35 * share(heading, wanted);
    return Math.min(0.95, Math.max(spelling, this.wordIndex.similarity(wanted, heading), containment));
  }
}
