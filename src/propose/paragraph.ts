import { sum } from '../collections.ts';
import { textsOf } from '../match/texts.ts';
import type { Entry } from '../search/word-index.ts';
import { termsOfEntry, type Topic, type Topics } from '../search/topics.ts';
import { termsIn } from '../search/words.ts';

const CLEAR_LEAD = 1.6;
const LEAST_PAIRS = 2;

function sharedWith(words: Set<string>, terms: string[], topics: Topics): { score: number; pairs: number } {
  const shared = [...new Set(terms.filter((term) => words.has(term)))];
  return {
    score: sum(shared, (term) => topics.whole.rarityOf(term) ** 2),
    pairs: shared.filter((term) => /\p{L}{3} \p{L}{3}/u.test(term)).length,
  };
}

/** The paragraph that a test's words clearly point to, and the offset in its text of the sentence that they fit best. */
export function standout(
  { paragraphs }: Topic,
  words: Set<string>,
  topics: Topics,
): { entry: Entry; from: number } | undefined {
  const [best, rival] = paragraphs
    .filter(({ paragraph }) => paragraph!.node.type !== 'code')
    .map((entry) => ({ entry, ...sharedWith(words, termsOfEntry(entry), topics) }))
    .sort((a, b) => b.score - a.score);
  if (!best || best.pairs < LEAST_PAIRS || best.score < CLEAR_LEAD * (rival?.score ?? 0)) return undefined;
  const [text] = textsOf(best.entry.document).exact(best.entry.paragraph!);
  // The keyphrases decide which of a paragraph's requirements counts as tested.
  const [sentence] = [...text.matchAll(/\S[^]*?(?:[.!?](?=\s+\p{Lu})|$)/gu)]
    .map(({ 0: own, index }) => ({ from: index, ...sharedWith(words, termsIn(own), topics) }))
    .sort((a, b) => b.score - a.score);
  return { entry: best.entry, from: sentence.from };
}
