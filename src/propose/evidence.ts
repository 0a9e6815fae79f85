import { addTo, getOrAdd, groupBy, memoize, sum } from '../collections.ts';
import { bagOf, highest, type Bag } from '../search/relevance.ts';
import { isSuperseded } from '../search/superseded.ts';
import type { Topic, Topics } from '../search/topics.ts';
import { spacedOut, tellingWords, termsIn, wordsIn } from '../search/words.ts';
import type { Document } from '../spec/document.ts';
import type { TestText, Unit } from './units.ts';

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
export type UnitSign = 'prose' | 'proseInParagraph' | 'codeInParagraph' | 'testName' | 'groupName' | 'called';

/** Words that all tests have, and that say nothing of their subject. */
const TEST_WORDS = new Set(
  wordsIn(
    'test tests testing spec specs ok nok is isnt like unlike deeply lives dies throws eval plan use my assert equal eq expect should works ' +
      'right correct result expected got self def fn let var const mut unwrap foo bar baz rt todo skip subtest done t',
  ),
);
/** Scores count against the best one and this, so that the best of weak matches is still weak. */
const FLOOR = { unit: 1, file: 3, name: 0.3 };

/** `termsIn` reads only the start of a long text. */
const PIECE = 15_000;

function bagFor(text: string): Bag {
  const bag: Bag = new Map();
  for (let at = 0; at < text.length; at += PIECE)
    for (const term of termsIn(text.slice(at, at + PIECE)))
      if (!TEST_WORDS.has(term)) bag.set(term, (bag.get(term) ?? 0) + 1);
  return bag;
}

export const wordsOfUnit = memoize(({ names, prose }: Unit) => bagFor(`${names.join('.\n')}.\n${prose}`));

const nameWords = (name: string): string[] =>
  tellingWords(wordsIn(spacedOut(name)).filter((word) => /\p{L}/u.test(word) && !TEST_WORDS.has(word)));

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

/** Finds the signs that a test is about a topic. */
export class Signs {
  private readonly topics: Topics;
  private readonly documents: Map<Document, Topic[]>;
  private readonly parents: number[];
  private readonly pathWords: Map<Document, string[]>;
  /** How many documents have each word in their path. */
  private readonly holders: Bag;
  private readonly byFirstWord = new Map<string, { topic: Topic; words: string[] }[]>();
  private readonly likenesses = new Map<string, Map<Topic, number>>();

  constructor(topics: Topics) {
    this.topics = topics;
    this.documents = groupBy(topics.all, ({ entry }) => entry.document);
    this.parents = topics.all.map(({ parent }) => parent?.index ?? -1);
    this.pathWords = new Map(
      [...this.documents.keys()].map((document) => [
        document,
        [...new Set(nameWords(document.relative.replace(/\.\w+$/, '')))],
      ]),
    );
    this.holders = bagOf([...this.pathWords.values()].flat());
    for (const topic of topics.all)
      for (const words of topic.names) addTo(this.byFirstWord, words[0], { topic, words });
  }

  standing(): Record<StandingSign, Column> {
    return {
      isTop: this.column(({ parent }) => Number(!parent)),
      isTerm: this.column(({ entry }) => Number(entry.paragraph !== undefined)),
      sectionSize: this.column(({ entry }) => Math.log(1 + entry.section.blocks.length) / 4),
      size: this.column(({ paragraphs }) => Math.log(1 + paragraphs.length) / 4),
      codeLines: this.column(
        ({ paragraphs }) =>
          Math.log(1 + paragraphs.filter(({ paragraph }) => paragraph!.node.type === 'code').length) / 4,
      ),
      superseded: this.byDocument((document) => Number(isSuperseded(document))),
    };
  }

  /** `fit` says how much of the file's words any one topic has. */
  ofFile(file: string, text: TestText, units: Unit[]): { signs: Record<FileSign, Column>; fit: number } {
    const { whole } = this.topics;
    const folders = file.split('/');
    const written = folders.pop()!.replace(/(?:[._-](?:test|spec)s?)?\.\w+$/, '');
    const stem = /^(?:mod|tests?|index|lib|main|basic)$/.test(written) ? (folders.at(-1) ?? '') : written;
    // A name that is an identifier stands in no string.
    const words = bagFor(
      [text.prose(), ...new Set(units.flatMap(({ names }) => names.filter((name) => !name.includes(' '))))].join('.\n'),
    );
    const fileProse = whole.search(words);
    const fit = whole.fitOf(words, fileProse);
    asShares(fileProse, FLOOR.file);
    const folder = folders.at(-1)?.replace(/[a-z]*\d+/gi, '') ?? '';
    const [fileName, folderName] = [stem, folder].map((name) => this.named(name));
    const imports = text.imports().map(
      (path) =>
        `/${path
          .toLowerCase()
          .replace(/\.[jt]s$/, '')
          .replace(/::|\./g, '/')}`,
    );
    const signs = {
      fileProse: roots(fileProse),
      documentProse: this.byDocument((_, from, to) => highest(fileProse.subarray(from, to))),
      folderWords: asShares(whole.search(bagFor(folder)), FLOOR.name),
      parentProse: this.ofParents(fileProse),
      fileWords: roots(asShares(whole.search(bagFor(stem)), FLOOR.name)),
      fileName,
      folderName,
      parentName: this.ofParents(fileName, folderName),
      folder: this.inPath(folders.slice(-2).join(' ')),
      fileAsDocument: this.inPath(stem),
      module: this.byDocument(({ id }) => {
        const ending = `/${id.toLowerCase().replaceAll('::', '/')}`;
        return Number(imports.some((path) => path.endsWith(ending)));
      }),
    };
    return { signs, fit };
  }

  /** There are many units, so their signs go into columns that are used again. */
  room(): Record<UnitSign, Column> {
    const signs = ['prose', 'proseInParagraph', 'codeInParagraph', 'testName', 'groupName', 'called'] as const;
    return Object.fromEntries(signs.map((sign) => [sign, new Float32Array(this.topics.all.length)])) as Record<
      UnitSign,
      Column
    >;
  }

  /** Fills the columns, and gives the fit of the unit's words. */
  ofUnit(unit: Unit, room: Record<UnitSign, Column>): number {
    const { topics } = this;
    const { names } = unit;
    const [words, codeWords] = [wordsOfUnit(unit), bagFor(unit.code)];
    const { called, ...columns } = room;
    for (const column of Object.values(room)) column.fill(0);
    for (const word of codeWords.keys())
      for (const name of this.byFirstWord.get(word) ?? [])
        if (name.words.every((one) => codeWords.has(one))) called[name.topic.index] = 1;
    const fit = topics.whole.fitOf(words, topics.whole.search(words, columns.prose));
    asShares(columns.prose, FLOOR.unit);
    asShares(topics.searchParagraphs(words, columns.proseInParagraph), FLOOR.unit);
    asShares(topics.searchParagraphs(codeWords, columns.codeInParagraph), FLOOR.unit);
    this.named(names[0] ?? '', columns.testName);
    this.named(names.slice(1).join(' '), columns.groupName);
    return fit;
  }

  private column(valueOf: (topic: Topic) => number): Column {
    const column = new Float32Array(this.topics.all.length);
    for (const topic of this.topics.all) column[topic.index] = valueOf(topic);
    return column;
  }

  /** `from` and `to` are the indexes of the document's topics. */
  private byDocument(valueOf: (document: Document, from: number, to: number) => number): Column {
    const column = new Float32Array(this.topics.all.length);
    for (const [document, own] of this.documents) {
      const [from, to] = [own[0].index, own[0].index + own.length];
      column.fill(valueOf(document, from, to), from, to);
    }
    return column;
  }

  /** For each topic, the most that its parent has in any of some columns. */
  private ofParents(...columns: Column[]): Column {
    const { parents } = this;
    const most = new Float32Array(parents.length);
    for (const column of columns)
      for (let at = 0; at < parents.length; at++)
        if (parents[at] >= 0) most[at] = Math.max(most[at], column[parents[at]]);
    return most;
  }

  private named(name: string, column: Column = new Float32Array(this.topics.all.length)): Column {
    if (this.likenesses.size > 200) this.likenesses.clear();
    for (const [{ index }, likeness] of getOrAdd(this.likenesses, name, () => this.topics.named(nameWords(name))))
      column[index] = likeness;
    return column;
  }

  /** How much of each document's path some words make up. Words that many paths have count little. */
  private inPath(name: string): Column {
    const words = nameWords(name);
    const weigh = (word: string): number => this.holders.get(word)! ** -0.5;
    return this.byDocument((document) => {
      const own = this.pathWords.get(document)!;
      return Math.sqrt(sum(own, (word) => (words.includes(word) ? weigh(word) : 0)) / (sum(own, weigh) || 1));
    });
  }
}
