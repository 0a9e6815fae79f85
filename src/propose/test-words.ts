import { memoize } from '../collections.ts';
import type { Bag } from '../search/relevance.ts';
import { spacedOut, tellingWords, termsIn, wordsIn } from '../search/words.ts';
import type { Unit } from './units.ts';

/** Words that all tests have, and that say nothing of their subject. */
const TEST_WORDS = new Set(
  wordsIn(
    'test tests testing spec specs ok nok is isnt like unlike deeply lives dies throws eval plan use my assert equal ' +
      'eq expect should works right correct result expected got self def fn let var const mut unwrap foo bar baz rt ' +
      'todo skip subtest done t',
  ),
);

/** `termsIn` reads only the start of a long text. */
const PIECE = 15_000;

/** The terms of some of a test's text that may tell its subject. */
export function bagFor(text: string): Bag {
  const bag: Bag = new Map();
  for (let at = 0; at < text.length; at += PIECE)
    for (const term of termsIn(text.slice(at, at + PIECE)))
      if (!TEST_WORDS.has(term)) bag.set(term, (bag.get(term) ?? 0) + 1);
  return bag;
}

/** Those of its names, comments and descriptions. */
export const wordsOfUnit = memoize(({ names, prose }: Unit) => bagFor(`${names.join('.\n')}.\n${prose}`));

export function nameWords(name: string): string[] {
  return tellingWords(wordsIn(spacedOut(name)).filter((word) => /\p{L}/u.test(word) && !TEST_WORDS.has(word)));
}

/** A file's name, less its extension and what makes it a test. */
export function stemOf(file: string): string {
  return file.slice(file.lastIndexOf('/') + 1).replace(/(?:[._-](?:test|spec)s?)?\.\w+$/, '');
}
