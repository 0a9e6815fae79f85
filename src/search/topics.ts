import { addTo, getOrAdd, groupBy, memoize, sum } from '../collections.ts';
import { textsOf } from '../match/texts.ts';
import { plainBlock, plainTitle } from '../spec/plain.ts';
import type { WordIndex, Entry } from './word-index.ts';
import { Relevance, type Bag } from './relevance.ts';
import { bareName } from './titles.ts';
import { spacedOut, tellingWords, termsIn, wordsIn } from './words.ts';

/** A heading or a list term, with the paragraphs up to the next one. */
export interface Topic {
  entry: Entry;
  /** Its place in `Topics.all`. */
  index: number;
  paragraphs: Entry[];
  /** The names that its title gives, each as words. */
  names: string[][];
  /** The topic of the heading above. */
  parent?: Topic;
}

const TITLE_REPEATS = 3;
/** `enum` stands for `enumeration` in a name. */
const SHORT_FORM = 4;

export const termsOfEntry = memoize(({ document, paragraph }: Entry) =>
  termsIn(textsOf(document).exact(paragraph!)[0]),
);

/** The specs by its topics, to be searched with far more words than a link has. */
export class Topics {
  readonly all: Topic[] = [];
  readonly whole: Relevance;
  private readonly byParagraph: Relevance;
  private readonly owners: number[];
  private readonly scratch: Float32Array;
  private readonly byNameStart = new Map<string, Topic[]>();
  private readonly weights = new Map<string, number>();

  constructor(wordIndex: WordIndex, headings: Entry[]) {
    const titles: string[] = [];
    const start = (entry: Entry, title: string, parent?: Topic): Topic => {
      const written = new Set([title, ...title.split(/, | and /).map(bareName)]);
      const names = [...written].map((name) => tellingWords([...new Set(wordsIn(spacedOut(name)))]));
      const topic = {
        entry,
        index: this.all.length,
        paragraphs: [],
        names: names.filter(({ length }) => length > 0),
        parent,
      };
      for (const key of new Set(names.flat().map((word) => word.slice(0, SHORT_FORM))))
        addTo(this.byNameStart, key, topic);
      titles.push(title);
      this.all.push(topic);
      return topic;
    };
    let above: Topic | undefined;
    for (const heading of headings) {
      const { document, section } = heading;
      while (
        above &&
        (above.entry.document !== document || above.entry.section.heading!.depth >= section.heading!.depth)
      )
        above = above.parent;
      above = start(heading, plainTitle(document, section), above);
      for (const entry of wordIndex.paragraphsOf(section)) {
        const { node } = entry.paragraph!;
        if (node.type === 'term') start(entry, plainBlock(document, node), above);
        else this.all.at(-1)!.paragraphs.push(entry);
      }
    }
    const titleTerms = titles.map((title) =>
      termsIn(`${title}.\n`).flatMap((term) => Array<string>(TITLE_REPEATS).fill(term)),
    );
    this.whole = new Relevance(
      this.all.map(({ paragraphs }, index) => titleTerms[index].concat(paragraphs.flatMap(termsOfEntry))),
    );
    const blocks = this.all.flatMap(({ paragraphs, index }) =>
      [...groupBy(paragraphs, ({ paragraph }) => paragraph!.block).values()].map((entries) => ({ index, entries })),
    );
    this.owners = blocks.map(({ index }) => index);
    this.scratch = new Float32Array(blocks.length);
    this.byParagraph = new Relevance(blocks.map(({ entries }) => entries.flatMap(termsOfEntry)));
  }

  /** The score of each topic's best paragraph, which is high even in a long topic that is about much else. */
  searchParagraphs(query: Bag, best: Float32Array): Float32Array {
    const scores = this.byParagraph.search(query, this.scratch.fill(0));
    for (let at = 0; at < scores.length; at++)
      if (scores[at] > best[this.owners[at]]) best[this.owners[at]] = scores[at];
    return best;
  }

  /** The topics whose titles share words with a name, each with a likeness from 0 to 1. */
  named(words: string[]): Map<Topic, number> {
    const wanted = [...new Set(words)];
    const weigh = (word: string): number => getOrAdd(this.weights, word, () => 0.05 + this.whole.rarityOf(word));
    const share = (part: string[], whole: string[]): number => {
      const fit = (word: string): number =>
        whole.includes(word)
          ? 1
          : whole.some(
                (other) =>
                  Math.min(word.length, other.length) >= SHORT_FORM &&
                  (word.startsWith(other) || other.startsWith(word)),
              )
            ? 0.7
            : 0;
      return sum(part, (word) => fit(word) * weigh(word)) / sum(part, weigh);
    };
    const found = new Set(wanted.flatMap((word) => this.byNameStart.get(word.slice(0, SHORT_FORM)) ?? []));
    return new Map(
      [...found].map((topic) => [
        topic,
        Math.max(...topic.names.map((name) => share(name, wanted) * Math.sqrt(share(wanted, name)))),
      ]),
    );
  }
}
