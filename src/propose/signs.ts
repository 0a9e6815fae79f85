import { addTo, groupBy, sum } from '../collections.ts';
import { bagOf, highest, type Bag } from '../search/relevance.ts';
import { isSuperseded } from '../search/superseded.ts';
import type { Topic, Topics } from '../search/topics.ts';
import type { Document, Paragraph } from '../spec/document.ts';
import { bagFor, nameWords, stemOf, wordsOfUnit } from './test-words.ts';
import type { SplitFile, Unit } from './units.ts';

/** For each topic by its index, how strongly it shows one sign, from 0 to about 1. */
export type Column = Float32Array;

/** The signs that do not depend on any test. */
export type StandingSign = 'isTop' | 'isTerm' | 'sectionSize' | 'size' | 'codeLines' | 'superseded';
export type FileSign =
  | 'fileProse'
  | 'parentProse'
  | 'documentProse'
  | 'folderWords'
  | 'fileWords'
  | 'fileName'
  | 'folderName'
  | 'parentName'
  | 'folder'
  | 'fileAsDocument'
  | 'module';

const UNIT_SIGNS = ['prose', 'proseInParagraph', 'codeInParagraph', 'testName', 'groupName', 'called'] as const;
export type UnitSign = (typeof UNIT_SIGNS)[number];

/** Scores count against the best one and this, so that the best of weak matches is still weak. */
const FLOOR = { unit: 1, file: 3, name: 0.3 };
/** With this, a size of about fifty is 1. */
const LOG_OF_LARGE = 4;
/** A file of such a name is known by its folder's. */
const COMMON_STEM = /^(?:mod|tests?|index|lib|main|basic)$/;

const sizeOf = (count: number): number => Math.log(1 + count) / LOG_OF_LARGE;

function asShares(scores: Column, floor: number): Column {
  const whole = highest(scores) + floor;
  for (let at = 0; at < scores.length; at++) scores[at] /= whole;
  return scores;
}

/** With this, the first of some words that a topic has count most. */
function roots(scores: Column): Column {
  const column = new Float32Array(scores.length);
  for (let at = 0; at < scores.length; at++) column[at] = Math.sqrt(scores[at]);
  return column;
}

/** `Foo::Bar`, `foo.bar` and `./foo/bar.js` all end in `/foo/bar`. */
function asPath(module: string): string {
  const name = module.toLowerCase().replace(/\.[jt]s$/, '');
  return `/${name.replace(/::|\./g, '/')}`;
}

/** Finds the signs that a test is about a topic. */
export class Signs {
  private readonly topics: Topics;
  private readonly documents: Map<Document, Topic[]>;
  private readonly parents: number[];
  private readonly pathWords = new Map<Document, string[]>();
  /** How many documents have each word in their path. */
  private readonly holders: Bag;
  private readonly byFirstWord = new Map<string, { topic: Topic; words: string[] }[]>();

  constructor(topics: Topics) {
    this.topics = topics;
    this.documents = groupBy(topics.all, ({ place }) => place.document);
    this.parents = topics.all.map(({ parent }) => parent?.index ?? -1);
    for (const document of this.documents.keys())
      this.pathWords.set(document, [...new Set(nameWords(document.relative.replace(/\.\w+$/, '')))]);
    this.holders = bagOf([...this.pathWords.values()].flat());
    for (const topic of topics.all)
      for (const words of topic.names) addTo(this.byFirstWord, words[0], { topic, words });
  }

  newColumn(): Column {
    return new Float32Array(this.topics.all.length);
  }

  standing(): Record<StandingSign, Column> {
    const byTopic = (valueOf: (topic: Topic) => number): Column => Float32Array.from(this.topics.all, valueOf);
    const paragraphsOf = ({ blocks }: Topic): Paragraph[] => blocks.flatMap(({ paragraphs }) => paragraphs);
    return {
      isTop: byTopic(({ parent }) => Number(!parent)),
      isTerm: byTopic(({ place }) => Number(place.paragraph !== undefined)),
      sectionSize: byTopic(({ place }) => sizeOf(place.section.blocks.length)),
      size: byTopic((topic) => sizeOf(paragraphsOf(topic).length)),
      codeLines: byTopic((topic) => sizeOf(paragraphsOf(topic).filter(({ node }) => node.type === 'code').length)),
      superseded: this.byDocument((document) => Number(isSuperseded(document))),
    };
  }

  /** `fit` says how much of the file's words any one topic has. */
  ofFile({ file, prose, imports, units }: SplitFile): { signs: Record<FileSign, Column>; fit: number } {
    const { byTopic } = this.topics;
    const folders = file.split('/').slice(0, -1);
    const stem = COMMON_STEM.test(stemOf(file)) ? (folders.at(-1) ?? '') : stemOf(file);
    const folder = folders.at(-1)?.replace(/[a-z]*\d+/gi, '') ?? '';
    const fileName = this.topics.searchTitles(nameWords(stem), this.newColumn());
    const folderName = this.topics.searchTitles(nameWords(folder), this.newColumn());
    const modules = imports.map(asPath);

    // A name that is an identifier stands in no string, so the prose lacks it.
    const identifiers = new Set(units.flatMap(({ names }) => names.filter((name) => !name.includes(' '))));
    const words = bagFor([prose, ...identifiers].join('.\n'));
    const fileProse = byTopic.search(words);
    const fit = byTopic.fitOf(words, fileProse);
    asShares(fileProse, FLOOR.file);

    const signs = {
      fileProse: roots(fileProse),
      documentProse: this.byDocument((_, from, to) => highest(fileProse.subarray(from, to))),
      folderWords: asShares(byTopic.search(bagFor(folder)), FLOOR.name),
      parentProse: this.ofParents(fileProse),
      fileWords: roots(asShares(byTopic.search(bagFor(stem)), FLOOR.name)),
      fileName,
      folderName,
      parentName: this.ofParents(fileName, folderName),
      folder: this.inPath(folders.slice(-2).join(' ')),
      fileAsDocument: this.inPath(stem),
      module: this.byDocument(({ id }) => {
        const ending = `/${id.toLowerCase().replaceAll('::', '/')}`;
        return Number(modules.some((path) => path.endsWith(ending)));
      }),
    };
    return { signs, fit };
  }

  /** There are many units, so their signs go into columns that are used again. */
  unitColumns(): Record<UnitSign, Column> {
    return Object.fromEntries(UNIT_SIGNS.map((sign) => [sign, this.newColumn()])) as Record<UnitSign, Column>;
  }

  /** Fills the columns, and gives the fit of the unit's words. */
  ofUnit(unit: Unit, columns: Record<UnitSign, Column>): number {
    const { topics } = this;
    const [name = '', ...groups] = unit.names;
    const words = wordsOfUnit(unit);
    const codeWords = bagFor(unit.code);
    for (const column of Object.values(columns)) column.fill(0);

    const fit = topics.byTopic.fitOf(words, topics.byTopic.search(words, columns.prose));
    asShares(columns.prose, FLOOR.unit);
    asShares(topics.searchBlocks(words, columns.proseInParagraph), FLOOR.unit);
    asShares(topics.searchBlocks(codeWords, columns.codeInParagraph), FLOOR.unit);
    topics.searchTitles(nameWords(name), columns.testName);
    topics.searchTitles(nameWords(groups.join(' ')), columns.groupName);
    for (const word of codeWords.keys())
      for (const called of this.byFirstWord.get(word) ?? [])
        if (called.words.every((one) => codeWords.has(one))) columns.called[called.topic.index] = 1;
    return fit;
  }

  /** `from` and `to` are the indexes of the document's topics. */
  private byDocument(valueOf: (document: Document, from: number, to: number) => number): Column {
    const column = this.newColumn();
    for (const [document, own] of this.documents) {
      const from = own[0].index;
      const to = from + own.length;
      column.fill(valueOf(document, from, to), from, to);
    }
    return column;
  }

  /** For each topic, the most that its parent has in any of some columns. */
  private ofParents(...columns: Column[]): Column {
    const { parents } = this;
    const most = this.newColumn();
    for (const column of columns)
      for (let at = 0; at < parents.length; at++)
        if (parents[at] >= 0) most[at] = Math.max(most[at], column[parents[at]]);
    return most;
  }

  /** How much of each document's path some words make up. Words that many paths have count little. */
  private inPath(name: string): Column {
    const words = nameWords(name);
    const weigh = (word: string): number => 1 / Math.sqrt(this.holders.get(word) ?? 1);
    return this.byDocument((document) => {
      const own = this.pathWords.get(document) ?? [];
      const shared = own.filter((word) => words.includes(word));
      return shared.length === 0 ? 0 : Math.sqrt(sum(shared, weigh) / sum(own, weigh));
    });
  }
}
