import { sum } from '../collections.ts';
import { textsOf } from '../match/texts.ts';
import type { Place } from '../match/verdict.ts';
import type { Block, Topic, Topics } from '../search/topics.ts';
import { termsIn } from '../search/words.ts';
import type { Paragraph } from '../spec/document.ts';

/** How many times the next one's score a paragraph needs, and how many pairs of words in a row. */
const STANDS_OUT = { lead: 1.6, pairs: 2 };
const PAIR_OF_WORDS = /\p{L}{3} \p{L}{3}/u;
const SENTENCE = /\S[^]*?(?:[.!?](?=\s+\p{Lu})|$)/gu;

export interface ScoredParagraph {
  paragraph: Paragraph;
  score: number;
  /** The terms that it shares with the test, by their numbers. */
  shared: number[];
}

/** Holds a test's words against the paragraphs of a topic. */
export class ParagraphFinder {
  private readonly topics: Topics;
  private readonly words: Set<number>;
  private readonly pairs: Set<number>;

  constructor(topics: Topics, terms: string[]) {
    this.topics = topics;
    this.words = topics.vocabulary.numbersOf(terms);
    this.pairs = topics.vocabulary.numbersOf(terms.filter((term) => PAIR_OF_WORDS.test(term)));
  }

  /** The paragraphs of prose that share any word with the test, best first. */
  rank(topics: Topic[]): ScoredParagraph[] {
    const scoresIn = ({ paragraphs, terms }: Block): ScoredParagraph[] =>
      paragraphs.map((paragraph, index) => ({ paragraph, ...this.score(terms[index]) }));
    const blocks = topics.flatMap((topic) => topic.blocks);
    const prose = blocks.filter(({ paragraphs }) => paragraphs[0].node.type !== 'code');
    const scored = prose.flatMap(scoresIn).filter(({ score }) => score > 0);
    return scored.sort((a, b) => b.score - a.score);
  }

  /** The first of some ranked paragraphs, if it stands out. */
  standout([best, rival]: ScoredParagraph[]): Paragraph | undefined {
    if (!best || best.score < STANDS_OUT.lead * (rival?.score ?? 0)) return undefined;
    return best.shared.filter((term) => this.pairs.has(term)).length >= STANDS_OUT.pairs ? best.paragraph : undefined;
  }

  /** The offset of the sentence that fits best. A link's keyphrases decide which requirement counts as tested. */
  bestSentence({ document, paragraph }: Place): number {
    const [text = ''] = paragraph ? textsOf(document).exact(paragraph) : [];
    const sentences = [...text.matchAll(SENTENCE)].map(({ 0: sentence, index }) => ({
      from: index,
      ...this.score(this.topics.vocabulary.numbersOf(termsIn(sentence))),
    }));
    return sentences.sort((a, b) => b.score - a.score).at(0)?.from ?? 0;
  }

  private score(terms: Iterable<number>): Omit<ScoredParagraph, 'paragraph'> {
    const shared = new Set<number>();
    for (const term of terms) if (this.words.has(term)) shared.add(term);
    return { score: sum(shared, (term) => this.topics.byTopic.rarityOf(term) ** 2), shared: [...shared] };
  }
}
