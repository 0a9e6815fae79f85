import { highest, bagOf } from '../../search/relevance.ts';
import type { SectionPlace, Topic, Topics } from '../../search/topics.ts';
import { wordsIn } from '../../search/words.ts';
import { EMPTY_WORDS } from '../../text/phrases.ts';
import { bagFor } from '../test-words.ts';

/** Words that tests of any subject have, in their names or as keywords of their code. */
const STOCK_WORDS = new Set(
  wordsIn(
    [
      ...EMPTY_WORDS,
      'basic simple happy sad path edge corner case example usage default value empty error handling valid invalid',
      'input output success failure setup teardown smoke sanity regression general misc check one two three first second',
      'new return true false null nil none undefined func function async await void class sub else err run',
    ].join(' '),
  ),
);
const WORD_OF_LETTERS = /^\p{L}{3,}$/u;
/** A word that is less rare stands all over the specs, and ties a test to no place. */
const LEAST_RARITY = 0.25;
/** Another section is the subject if it has this many of the words, this share of them, and this many times as many. */
const RIVAL = { words: 2, share: 0.5, lead: 2 };

/** A text's words, less its numbers, signs and words such as "the" and "test". */
export function plainWords(text: string): string[] {
  return [...bagFor(text).keys()].filter((word) => WORD_OF_LETTERS.test(word));
}

/** The words of a text that can tell what it is about. */
export function subjectWords(text: string): string[] {
  return plainWords(text).filter((word) => !STOCK_WORDS.has(word));
}

function withParents(topic: Topic | undefined): Topic[] {
  return topic ? [topic, ...withParents(topic.parent)] : [];
}

/** Holds a test's words against a place that it names. They make nothing safe, but can show that it means another. */
export class Agreement {
  private readonly topics: Topics;
  /** A list term's own topic, or else those of the whole section. */
  private readonly own: Topic[];

  constructor(topics: Topics, { section, paragraph }: SectionPlace) {
    const all = topics.ofSection(section);
    const ofTerm = all.filter(({ place }) => paragraph !== undefined && place.paragraph === paragraph);
    this.topics = topics;
    this.own = ofTerm.length > 0 ? ofTerm : all;
  }

  has(word: string): boolean {
    return this.own.some(({ index }) => this.topics.byTopic.holds(index, word));
  }

  /** Whether one of some words is in the place's text, a title above it, or its document's name. */
  sharesAny(words: string[]): boolean {
    const titles = withParents(this.own.at(0)).flatMap(({ title, place }) => [title, place.document.id]);
    const inTitles = new Set(subjectWords(titles.join('\n')));
    const isRare = (word: string): boolean => this.topics.byTopic.rarityOf(word) >= LEAST_RARITY;
    return words.some((word) => inTitles.has(word) || (isRare(word) && this.has(word)));
  }

  /** Whether the place's code has all of some words, as it has the name of a routine that it defines. */
  hasAsCode(words: string[]): boolean {
    const code = this.own
      .flatMap(({ blocks }) => blocks)
      .filter(({ paragraphs }) => paragraphs[0].node.type === 'code');
    const lines = code.flatMap(({ terms }) => terms);
    const numbers = [...this.topics.vocabulary.numbersOf(words)];
    return numbers.length > 0 && lines.some((line) => numbers.every((number) => line.includes(number)));
  }

  /** Whether some words are plainly those of another place. */
  hasRivalFor(words: string[]): boolean {
    const { byTopic } = this.topics;
    const scores = byTopic.search(bagOf(words));
    const best = scores.indexOf(highest(scores));
    const there = words.filter((word) => byTopic.holds(best, word)).length;
    const here = words.filter((word) => this.has(word)).length;
    return there >= RIVAL.words && there > RIVAL.share * words.length && there > RIVAL.lead * here;
  }
}
