import { addTo, getOrAdd, sum } from '../collections.ts';
import { bagOf, type Bag } from '../repair/relevance.ts';
import { isSuperseded } from '../repair/stubs.ts';
import type { Topic, Topics } from '../repair/topics.ts';
import { spacedOut, termsIn, wordsIn } from '../repair/words.ts';
import type { Document } from '../spec/document.ts';
import { FUNCTION_WORDS } from '../text/phrases.ts';
import type { TestText, Unit } from './units.ts';

/** For each topic by its index, how strongly it shows one sign, from 0 to about 1. */
export type Column = Float32Array;

/** The signs that do not depend on any test. */
export type StandingSign = 'isTop' | 'isTerm' | 'sectionSize' | 'size' | 'superseded';
export type FileSign =
  | 'fileProse'
  | 'parentProse'
  | 'fileWords'
  | 'fileName'
  | 'folderName'
  | 'parentName'
  | 'folder'
  | 'fileAsDocument'
  | 'module';
export type UnitSign = 'prose' | 'proseInParagraph' | 'code' | 'codeInParagraph' | 'testName' | 'groupName' | 'called';

/** Words that all tests have, and that say nothing of their subject. */
const TEST_WORDS = new Set(
  wordsIn(
    'test tests testing spec specs ok nok is isnt like unlike deeply lives dies throws eval plan use my assert equal eq expect should works ' +
      'right correct result expected got self def fn let var const mut unwrap foo bar baz rt todo skip subtest done t',
  ),
);
/** Scores count against the best one and this, so that the best of weak matches is still weak. */
const FLOOR = { unit: 1, file: 3, name: 0.3 };

export function bagFor(text: string): Bag {
  const pieces = text.length < 15_000 ? [text] : text.match(/[^]{1,15000}/g)!;
  return bagOf(pieces.flatMap(termsIn).filter((term) => !TEST_WORDS.has(term)));
}

const nameWords = (name: string): string[] =>
  wordsIn(spacedOut(name)).filter((word) => /\p{L}/u.test(word) && !TEST_WORDS.has(word) && !FUNCTION_WORDS.has(word));

function asShares(scores: Column, floor: number): Column {
  let top = 0;
  for (let at = 0; at < scores.length; at++) if (scores[at] > top) top = scores[at];
  for (let at = 0; at < scores.length; at++) scores[at] /= top + floor;
  return scores;
}

/** Finds the signs that a test is about a topic. */
export class Signs {
  private readonly topics: Topics;
  private readonly pathWords: Map<Document, string[]>;
  /** How many documents have each word in their path. */
  private readonly holders: Bag;
  private readonly byFirstWord = new Map<string, { topic: Topic; words: string[] }[]>();
  private readonly likenesses = new Map<string, Map<Topic, number>>();

  constructor(topics: Topics) {
    this.topics = topics;
    const documents = new Set(topics.all.map(({ entry }) => entry.document));
    this.pathWords = new Map(
      [...documents].map((document) => [document, [...new Set(nameWords(document.relative.replace(/\.\w+$/, '')))]]),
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
      superseded: this.byDocument((document) => Number(isSuperseded(document))),
    };
  }

  ofFile(file: string, text: TestText): Record<FileSign, Column> {
    const { whole } = this.topics;
    const folders = file.split('/');
    const written = folders.pop()!.replace(/(?:[._-](?:test|spec)s?)?\.\w+$/, '');
    const stem = /^(?:mod|tests?|index|lib|main|basic)$/.test(written) ? (folders.at(-1) ?? '') : written;
    const fileProse = asShares(whole.search(bagFor(text.prose())), FLOOR.file);
    const [fileName, folderName] = [stem, folders.at(-1)?.replace(/[a-z]*\d+/gi, '') ?? ''].map((name) =>
      this.named(name),
    );
    const imports = text.imports().map(
      (path) =>
        `/${path
          .toLowerCase()
          .replace(/\.[jt]s$/, '')
          .replace(/::|\./g, '/')}`,
    );
    return {
      fileProse,
      parentProse: this.column(({ parent }) => (parent ? fileProse[parent.index] : 0)),
      fileWords: asShares(whole.search(bagFor(stem)), FLOOR.name),
      fileName,
      folderName,
      parentName: this.column(({ parent }) =>
        parent ? Math.max(fileName[parent.index], folderName[parent.index]) : 0,
      ),
      folder: this.inPath(folders.slice(-2).join(' ')),
      fileAsDocument: this.inPath(stem),
      module: this.byDocument(({ id }) => {
        const ending = `/${id.toLowerCase().replaceAll('::', '/')}`;
        return Number(imports.some((path) => path.endsWith(ending)));
      }),
    };
  }

  ofUnit({ names, prose, code }: Unit): Record<UnitSign, Column> {
    const { topics } = this;
    const [words, codeWords] = [`${names.join('.\n')}.\n${prose}`, code].map(bagFor);
    const called = new Float32Array(topics.all.length);
    for (const word of codeWords.keys())
      for (const name of this.byFirstWord.get(word) ?? [])
        if (name.words.every((one) => codeWords.has(one))) called[name.topic.index] = 1;
    return {
      prose: asShares(topics.whole.search(words), FLOOR.unit),
      proseInParagraph: asShares(topics.searchParagraphs(words), FLOOR.unit),
      code: asShares(topics.whole.search(codeWords), FLOOR.unit),
      codeInParagraph: asShares(topics.searchParagraphs(codeWords), FLOOR.unit),
      testName: this.named(names[0] ?? ''),
      groupName: this.named(names.slice(1).join(' ')),
      called,
    };
  }

  private column(valueOf: (topic: Topic) => number): Column {
    const column = new Float32Array(this.topics.all.length);
    for (const topic of this.topics.all) column[topic.index] = valueOf(topic);
    return column;
  }

  private byDocument(valueOf: (document: Document) => number): Column {
    let [last, value]: [Document | undefined, number] = [undefined, 0];
    return this.column(({ entry: { document } }) => (document === last ? value : (value = valueOf((last = document)))));
  }

  private named(name: string): Column {
    const column = new Float32Array(this.topics.all.length);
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
      return sum(own, (word) => (words.includes(word) ? weigh(word) : 0)) / (sum(own, weigh) || 1);
    });
  }
}
