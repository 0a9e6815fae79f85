import { squeeze } from '../text/strings.ts';

/** Words, numbers and operators. Punctuation of prose is left out, as are hyphens inside words. */
const TOKEN =
  /'s\b|\p{N}+(?:[.,]\p{N}+)+|[\p{L}\p{N}_]+(?:['’](?!s\b)\p{L}+)?|(?<ignored>[.,;:]+(?=[\s)"']|$)|["'`‘’“”]|(?<=\p{L})-(?=\p{L})|(?<!\S)\((?=\p{L}{2})|(?<=\p{L}{2}[.'"]?)\)(?![^\s.,;:]))|\S/gu;
const LETTERS = /^\p{L}+$/u;
const SHORTEST_MISSPELLING = 5;
const LONGEST_TEXT = 20_000;

interface Token {
  word: string;
  from: number;
  to: number;
}

/** One name in place of another, each with its version if it has one, as in "Perl 6". */
export interface Swap {
  was: string;
  now: string;
}

export interface Survival {
  /** Each keyphrase as the text has it now. */
  phrases: string[];
  /** The words are the same only if each of these is a renaming. */
  swaps: Swap[];
  /** The offsets of them all, where no other words stand between them. */
  stretch?: { from: number; to: number };
}

function tokensIn(text: string): Token[] {
  return [...text.slice(0, LONGEST_TEXT).matchAll(TOKEN)]
    .filter(({ groups }) => groups!.ignored === undefined)
    .map(({ 0: written, index }) => ({
      word: written.normalize().toLowerCase().replace('’', "'"),
      from: index,
      to: index + written.length,
    }));
}

/**
 * Whether two words differ by one slip or local custom: two letters swapped, one more inside, or another of a like
 * sound. A prefix, an ending, a digit or another consonant makes another word.
 */
export function isRespelling(a: string, b: string): boolean {
  if (Math.min(a.length, b.length) < SHORTEST_MISSPELLING || !LETTERS.test(a + b) || a[0] !== b[0]) return false;
  let [start, end] = [0, 0];
  const shorter = Math.min(a.length, b.length);
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  const [x, y] = [a, b].map((word) => word.slice(start, word.length - end));
  if (x.length === 2 && y === x[1] + x[0]) return true;
  return end > 0 && ((x + y).length === 1 || (x.length === 1 && /^(?:[aeiou]{2}|[scz]{2})$/.test(x + y)));
}

/** `runtime` is `run time`, but `atypical` is not `a typical`. */
function isCompound(whole: string, first: string, second: string): boolean {
  return whole === first + second && Math.min(first.length, second.length) >= 3 && LETTERS.test(whole);
}

/** Finds keyphrases in a text in which only their spelling, punctuation or one name has changed. */
class Search {
  private readonly text: string;
  private readonly tokens: Token[];
  private readonly isInUse: (word: string) => boolean;

  constructor(text: string, isInUse: (word: string) => boolean) {
    this.text = text;
    this.tokens = tokensIn(text);
    this.isInUse = isInUse;
  }

  find(keyphrases: string[], swap?: Swap): Survival | undefined {
    const phrases: string[] = [];
    const starts: number[] = [];
    let [next, used] = [0, 0];
    for (const wanted of keyphrases.map(tokensIn).filter(({ length }) => length > 0)) {
      const words = wanted.map(({ word }) => word);
      let end: number | undefined;
      for (; next < this.tokens.length; next++) if ((end = this.endOf(words, next, swap)) !== undefined) break;
      if (end === undefined) return undefined;
      phrases.push(this.text.slice(this.tokens[next].from, this.tokens[end - 1].to));
      starts.push(next);
      used += end - next;
      next = end;
    }
    if (phrases.length === 0) return undefined;
    const stretch = { from: this.tokens[starts[0]].from, to: this.tokens[next - 1].to };
    return { phrases, swaps: swap ? [swap] : [], stretch: next - starts[0] === used ? stretch : undefined };
  }

  /** The token after the words, if they stand from `start` on. */
  private endOf(words: string[], start: number, swap: Swap | undefined): number | undefined {
    const [was, now] = [swap?.was, swap?.now].map((name) => name?.toLowerCase().split(' ') ?? []);
    const wordAt = (at: number): string => this.tokens.at(at)?.word ?? '\0';
    let at = start;
    for (let index = 0; index < words.length; index++, at++) {
      const [word, other] = [words[index], wordAt(at)];
      if (
        swap &&
        was.every((part, by) => words[index + by] === part) &&
        now.every((part, by) => wordAt(at + by) === part)
      ) {
        index += was.length - 1;
        at += now.length - 1;
      } else if (word === other) continue;
      else if (isCompound(word, other, wordAt(at + 1))) at++;
      else if (isCompound(other, word, words[index + 1] ?? '')) index++;
      else if (!isRespelling(word, other) || this.isInUse(word)) return undefined;
    }
    return at;
  }
}

/** The names that a text has, longest first: words, and words with a version after them. */
function namesIn(text: string): string[] {
  const found = [
    ...squeeze(text.slice(0, LONGEST_TEXT)).matchAll(
      /(?<![\p{L}\p{N}_]|\d )(\p{L}[\p{L}_]+)(?![\p{N}])( \d\b(?![.,]\d))?/gu,
    ),
  ];
  return [...new Set(found.flatMap(([whole, word]) => (/^\p{Lu}/u.test(word) ? [whole, word] : [word])))];
}

/**
 * The ways in which keyphrases may live on in a text: the first needs no renaming, if there is such a one. A word that
 * `isInUse` elsewhere in the specs is no misspelling.
 */
export function* survivals(
  keyphrases: string[],
  text: string,
  isInUse: (word: string) => boolean,
): Generator<Survival> {
  const search = new Search(text, isInUse);
  const quote = keyphrases.join(' ');
  const unchanged = search.find(keyphrases);
  if (unchanged) {
    yield unchanged.stretch ? unchanged : (search.find([quote]) ?? unchanged);
    return;
  }
  const [olds, news] = [namesIn(quote), namesIn(text)];
  const gainsVersion = (name: string): boolean => news.some((other) => other.startsWith(`${name} `));
  const lost = olds.filter((name) => (!news.includes(name) || gainsVersion(name)) && name !== quote);
  // One name and its version may go. More than that is another sentence.
  if (lost.length > 4) return;
  for (const was of lost) {
    for (const now of news.filter((name) => name !== was && !olds.includes(name)).slice(0, 200)) {
      // Bare words may stand apart, so only as one phrase do they show what took a name's place.
      const found = search.find([quote], { was, now });
      if (found) yield found;
    }
  }
}
