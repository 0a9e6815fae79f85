import { addTo, getOrAdd, groupBy, sum } from '../collections.ts';
import { textsOf } from '../match/texts.ts';
import type { Place } from '../match/verdict.ts';
import type { Document, Paragraph, Section } from '../spec/document.ts';
import { plainBlock, plainTitle } from '../spec/plain.ts';
import { Relevance, type Bag, type Text } from './relevance.ts';
import { bareName } from './titles.ts';
import { Vocabulary } from './vocabulary.ts';
import { spacedOut, tellingWords, termsIn, wordsIn } from './words.ts';

/** A section, or a paragraph in it. */
export interface SectionPlace extends Place {
  section: Section;
}

/** A paragraph of prose, or all the lines of a piece of code or a table. */
export interface Block {
  topic: Topic;
  paragraphs: Paragraph[];
  /** Those of each of its paragraphs. */
  terms: Text;
}

/** A heading or a list term, with the text up to the next one. A term's place has a paragraph. */
export interface Topic {
  place: SectionPlace;
  /** Its place in `Topics.all`. */
  index: number;
  title: string;
  blocks: Block[];
  /** The names that its title gives, each as words. */
  names: string[][];
  /** The topic of the heading above. */
  parent?: Topic;
}

const TITLE_REPEATS = 3;
/** `enum` stands for `enumeration` in a name, and counts this much. */
const SHORT_FORM = { letters: 4, worth: 0.7 };
/** A word that more titles have, such as "Scenario", leads to none of them. */
const MOST_TITLES = 300;
/** What even the commonest word of a name weighs. */
const LEAST_WEIGHT = 0.05;

const startOf = (word: string): string => word.slice(0, SHORT_FORM.letters);

/** A title, and each routine or subject that it lists. */
export function namesInTitle(title: string): string[] {
  return [...new Set([title, ...title.split(/, | and /).map(bareName)])];
}

function worthAmong(word: string, others: string[]): number {
  if (others.includes(word)) return 1;
  const isShortForm = (other: string): boolean =>
    Math.min(word.length, other.length) >= SHORT_FORM.letters && (word.startsWith(other) || other.startsWith(word));
  return others.some(isShortForm) ? SHORT_FORM.worth : 0;
}

function isBelow({ document, section }: SectionPlace, { place }: Topic): boolean {
  return place.document === document && (place.section.heading?.depth ?? 0) < (section.heading?.depth ?? 0);
}

/** Some sections by their topics, to be searched with far more words than a link has. */
export class Topics {
  readonly all: Topic[] = [];
  readonly blocks: Block[] = [];
  readonly vocabulary = new Vocabulary();
  readonly byTopic: Relevance;
  readonly byBlock: Relevance;
  /** The index of each block's topic. */
  private readonly owners: Int32Array;
  private readonly blockScores: Float32Array;
  private readonly bySection: Map<Section, Topic[]>;
  private readonly byNameStart = new Map<string, Topic[]>();
  private readonly weights = new Map<string, number>();

  /** The sections are in the order of their documents. */
  constructor(sections: SectionPlace[]) {
    let above: Topic | undefined;
    for (const place of sections) {
      while (above && !isBelow(place, above)) above = above.parent;
      above = this.addSection(place, above);
    }
    const texts = this.all.map(({ title, blocks }): Text => {
      const titleTerms = this.vocabulary.add(termsIn(`${title}.\n`));
      return [...Array<Int32Array>(TITLE_REPEATS).fill(titleTerms), ...blocks.flatMap(({ terms }) => terms)];
    });
    const blockTexts = this.blocks.map(({ terms }) => terms);
    this.byTopic = new Relevance(this.vocabulary, texts);
    this.byBlock = new Relevance(this.vocabulary, blockTexts);
    this.bySection = groupBy(this.all, ({ place }) => place.section);
    this.owners = Int32Array.from(this.blocks, ({ topic }) => topic.index);
    this.blockScores = new Float32Array(this.blocks.length);
  }

  /** None for a section that is not among them. */
  ofSection(section: Section): Topic[] {
    return this.bySection.get(section) ?? [];
  }

  /** Fills `best` with the score of each topic's best block, which is high even in a long topic that is about much else. */
  searchBlocks(query: Bag, best: Float32Array): Float32Array {
    const { owners } = this;
    const scores = this.byBlock.search(query, this.blockScores.fill(0));
    for (let at = 0; at < scores.length; at++) if (scores[at] > best[owners[at]]) best[owners[at]] = scores[at];
    return best;
  }

  /** Fills `likeness` with how like some words each topic's title is, from 0 to 1. */
  searchTitles(words: string[], likeness: Float32Array): Float32Array {
    const wanted = [...new Set(words)];
    const weigh = (word: string): number =>
      getOrAdd(this.weights, word, () => LEAST_WEIGHT + this.byTopic.rarityOf(word));
    const share = (part: string[], whole: string[]): number =>
      sum(part, (word) => worthAmong(word, whole) * weigh(word)) / sum(part, weigh);
    const titled = wanted.map((word) => this.byNameStart.get(startOf(word)) ?? []);
    for (const { index, names } of new Set(titled.filter(({ length }) => length <= MOST_TITLES).flat()))
      likeness[index] = Math.max(...names.map((name) => share(name, wanted) * Math.sqrt(share(wanted, name))));
    return likeness;
  }

  private addSection(place: SectionPlace, parent: Topic | undefined): Topic {
    const { document, section } = place;
    const heading = this.addTopic(place, plainTitle(document, section), parent);
    const shown = section.paragraphs.filter(({ node }) => node.type !== 'directive');
    let topic = heading;
    for (const paragraphs of groupBy(shown, ({ block }) => block).values()) {
      const [paragraph] = paragraphs;
      const { node } = paragraph;
      if (node.type === 'term') topic = this.addTopic({ ...place, paragraph }, plainBlock(document, node), heading);
      else this.addBlock(topic, document, paragraphs);
    }
    return heading;
  }

  private addTopic(place: SectionPlace, title: string, parent: Topic | undefined): Topic {
    const worded = namesInTitle(title).map((name) => tellingWords([...new Set(wordsIn(spacedOut(name)))]));
    const names = worded.filter(({ length }) => length > 0);
    const topic = { place, index: this.all.length, title, blocks: [], names, parent };
    for (const start of new Set(names.flat().map(startOf))) addTo(this.byNameStart, start, topic);
    this.all.push(topic);
    return topic;
  }

  private addBlock(topic: Topic, document: Document, paragraphs: Paragraph[]): void {
    // The id of a rule says what it is about, though no reader sees it.
    const textOf = (paragraph: Paragraph): string =>
      [...(paragraph.block.data?.rules ?? []), textsOf(document).exact(paragraph)[0]].join(' ');
    const terms = paragraphs.map((paragraph) => this.vocabulary.add(termsIn(textOf(paragraph))));
    const block = { topic, paragraphs, terms };
    topic.blocks.push(block);
    this.blocks.push(block);
  }
}
