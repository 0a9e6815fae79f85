import { memoize, sum } from '../collections.ts';
import { findQuote } from '../match/quote.ts';
import { holdsKeyphrases } from '../match/search.ts';
import { textsOf } from '../match/texts.ts';
import { tolerantKeyphrases } from '../match/tolerance.ts';
import { align } from '../search/align.ts';
import type { Entry, WordIndex } from '../search/word-index.ts';
import { wordsIn } from '../search/words.ts';
import type { Markup, Paragraph } from '../spec/document.ts';
import { keyphrasesOf, type Address } from '../syntax/link.ts';

/** How well a paragraph or a heading has a link's words. */
export interface Fit {
  /** From 0 to 1. */
  wording: number;
  /** Whether it has them just as they are written. */
  isExact: boolean;
}

export const ITEM_COMMAND = /^=item\b/;
const ITEM_WORDS = wordsIn('=item');

/** The start of a long quote is enough to find its first paragraph. */
const MOST_WORDS = 40;
/** One changed word, however rare, must not outweigh the rest of a phrase. */
const HEAVIEST_WORD = 6.5;
/** A phrase with this many words of this weight shares one of them with its paragraph. A shorter one may be all typo. */
const TELLING = { words: 3, weight: 3 };

const WORDING = {
  /** The least for a paragraph that has the keyphrases. Words that stand far apart can be there by chance. */
  withKeyphrases: 0.6,
  /** The most for one that has only words like them. */
  withLikeWords: 0.92,
  /** Below this, tolerant matching is not worth trying. */
  hopeless: 0.3,
  /** What is left for prose, where the link asks for a term. */
  shareForProse: 0.5,
};

/** A link's keyphrases as words, to be held against paragraphs. */
export class Wording {
  readonly words: string[];
  /** How rare its words are, all together. */
  readonly weight: number;
  readonly asksForTerm: boolean;
  private readonly address: Address;
  private readonly index: WordIndex;
  private readonly weights: number[];
  private readonly telling: Set<string>;
  private readonly tolerantIn = memoize((markup: Markup) => tolerantKeyphrases(this.address.pattern, markup));

  /** `plain` takes the markup out of a part of the link. */
  constructor(address: Address, index: WordIndex, plain: (text: string) => string) {
    const phrase = plain(keyphrasesOf(address).join(' ')).replace(/\/$/, '');
    this.address = address;
    this.index = index;
    this.asksForTerm = ITEM_COMMAND.test(phrase);
    this.words = wordsIn(phrase.replace(ITEM_COMMAND, '')).slice(0, MOST_WORDS);
    this.weights = this.words.map((word) => Math.min(HEAVIEST_WORD, index.weigh(word)));
    this.weight = sum(this.weights, (weight) => weight);
    this.telling = new Set(this.words.filter((_, at) => this.weights[at] > TELLING.weight));
  }

  /** A quick test, to spare `fitOf` most paragraphs. */
  mayFit({ words }: Entry): boolean {
    return this.telling.size < TELLING.words || words.some((word) => this.telling.has(word));
  }

  fitOf(entry: Entry, paragraph: Paragraph): Fit {
    const isExact = this.standsExactly(entry, paragraph);
    const { quality } = align(this.words, this.weights, entry.words);
    let wording = WORDING.withLikeWords * quality;
    if (isExact || (quality > WORDING.hopeless && this.standsTolerantly(entry, paragraph))) {
      const closeness = this.words.length === 0 || this.address.isQuote ? 1 : quality;
      wording = WORDING.withKeyphrases + (1 - WORDING.withKeyphrases) * closeness;
    }
    if (this.asksForTerm && paragraph.node.type !== 'term' && !isExact) wording *= WORDING.shareForProse;
    return { wording, isExact };
  }

  /** From 0 to 1. Of the terms that have the words, the one that has no others is meant. */
  likenessToTerm({ words }: Entry): number {
    return this.index.similarity([...this.words, ...ITEM_WORDS], words);
  }

  /** Whether a term is just these words, so that it defines what other paragraphs only use. */
  isDefinedBy({ words }: Entry): boolean {
    return !this.asksForTerm && words.slice(ITEM_WORDS.length).join(' ') === this.words.join(' ');
  }

  private standsExactly({ document, section }: Entry, paragraph: Paragraph): boolean {
    const { address } = this;
    if (address.isQuote) return findQuote(document, section, address.pattern)?.paragraph === paragraph;
    const texts = textsOf(document).exact(paragraph);
    return texts.some((text) => holdsKeyphrases(text, keyphrasesOf(address)));
  }

  private standsTolerantly({ document }: Entry, paragraph: Paragraph): boolean {
    const readings = this.tolerantIn(document.markup);
    const texts = textsOf(document).tolerant(paragraph);
    return texts.some((text) => readings.some((keyphrases) => holdsKeyphrases(text, keyphrases)));
  }
}
