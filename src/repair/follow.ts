import { sum } from '../collections.ts';
import type { Place } from '../match/verdict.ts';
import { ruleAt } from '../rule/rule.ts';
import { wordsOf, type RuleText } from '../rule/sameness.ts';
import { paragraphWords, type Entry, type WordIndex } from '../search/word-index.ts';
import { wordsIn } from '../search/words.ts';
import type { Document, Paragraph, Section } from '../spec/document.ts';
import { plainTitle } from '../spec/plain.ts';

/** For today's paragraphs and headings, from 0 to 1, how likely each is what an old text became. */
export type Successors = Map<Entry, number>;

/** How many paragraphs beside one count as its neighbours. A term belongs with the text below it. */
const NEIGHBOURS = { before: 1, after: 2, afterTerm: 3 };
/** How far from a paragraph its neighbours may stand, since Pod's commands lie between. */
const REACH = { before: 3, after: 9 };
/** How far from the successor of a neighbour a paragraph's own successor is looked for. */
const AROUND_NEIGHBOUR = { before: 4, after: 2 };
/** How many of the paragraphs that are most like a text are looked at. */
const CLOSEST = { toParagraph: 25, toNeighbour: 2, toSample: 3 };

/** The share that a paragraph's own words have in its likeness, against its neighbours'. It grows with their weight. */
const OWN_SHARE = { least: 0.45, most: 0.9, atWeight: 80 };
/** A term seldom becomes prose, or prose a term. */
const OTHER_KIND = 0.7;

/** A section is followed by a sample of its paragraphs, each of which votes for the section that it went to. */
const SAMPLE = { size: 12, leastWords: 4, leastLikeness: 0.4 };
const TITLE_SHARE = 0.2;

const isText = ({ node }: Paragraph): boolean => node.type !== 'directive';
const isTerm = (paragraph?: Paragraph): boolean => paragraph?.node.type === 'term';

function neighboursOf({ section, paragraph }: Omit<Entry, 'words'>): Paragraph[] {
  const at = paragraph ? section.paragraphs.indexOf(paragraph) : 0;
  const after = section.paragraphs.slice(at + 1, at + 1 + REACH.after).filter(isText);
  if (isTerm(paragraph)) return after.slice(0, NEIGHBOURS.afterTerm);
  const before = section.paragraphs.slice(Math.max(0, at - REACH.before), at).filter(isText);
  return [...before.slice(-NEIGHBOURS.before), ...after.slice(0, NEIGHBOURS.after)];
}

function entriesAround(index: WordIndex, { section, paragraph }: Entry): Entry[] {
  const at = paragraph ? section.paragraphs.indexOf(paragraph) : 0;
  const near = section.paragraphs.slice(Math.max(0, at - AROUND_NEIGHBOUR.before), at + 1 + AROUND_NEIGHBOUR.after);
  return near.flatMap((other) => index.entryOf(other) ?? []);
}

function followParagraph(index: WordIndex, document: Document, section: Section, paragraph: Paragraph): Successors {
  const own = paragraphWords(document, paragraph);
  const neighbours = neighboursOf({ document, section, paragraph }).map((other) => paragraphWords(document, other));
  const telling = Math.min(1, index.weighAll(new Set(own)) / OWN_SHARE.atWeight);
  const ownShare = OWN_SHARE.least + (OWN_SHARE.most - OWN_SHARE.least) * telling;
  const besideNeighbours = neighbours
    .flatMap((words) => index.closest(words, CLOSEST.toNeighbour))
    .flatMap((entry) => entriesAround(index, entry));

  const successors: Successors = new Map();
  for (const entry of new Set([...index.closest(own, CLOSEST.toParagraph), ...besideNeighbours])) {
    const itsNeighbours = neighboursOf(entry).flatMap((other) => index.entryOf(other)?.words ?? []);
    const ofWords = index.similarity(own, entry.words);
    const ofNeighbours = neighbours.length === 0 ? ofWords : index.similarity(neighbours.flat(), itsNeighbours);
    const likeness = ownShare * ofWords + (1 - ownShare) * ofNeighbours;
    successors.set(entry, isTerm(entry.paragraph) === isTerm(paragraph) ? likeness : likeness * OTHER_KIND);
  }
  return successors;
}

/** A section went where its paragraphs went, its first ones above all. */
function followSection(index: WordIndex, title: string, paragraphs: string[][]): Successors {
  const texts = paragraphs.filter((words) => words.length >= SAMPLE.leastWords);
  const step = Math.ceil(texts.length / SAMPLE.size);
  const sample = texts.filter((_, at) => at % step === 0);
  const voteOf = (at: number): number => 1 / (at + 2);
  const allVotes = sum(sample.keys(), voteOf);

  const shares = new Map<Entry, number>();
  for (const [at, words] of sample.entries()) {
    const alike = index.closest(words, CLOSEST.toSample).map((entry) => ({
      heading: index.entryOf(entry.section),
      likeness: index.similarity(words, entry.words),
    }));
    const best = alike.sort((a, b) => b.likeness - a.likeness).at(0);
    if (!best?.heading || best.likeness < SAMPLE.leastLikeness) continue;
    shares.set(best.heading, (shares.get(best.heading) ?? 0) + (best.likeness * voteOf(at)) / allVotes);
  }
  const successors: Successors = new Map();
  for (const [heading, share] of shares) {
    const ofTitle = index.similarity(wordsIn(title), heading.words);
    successors.set(heading, (1 - TITLE_SHARE) * Math.sqrt(share) + TITLE_SHARE * ofTitle);
  }
  return successors;
}

/** What a place in an earlier version of a document became. */
export function followPlace(index: WordIndex, { document, section, paragraph }: Place): Successors {
  if (!section) return new Map();
  if (paragraph) return followParagraph(index, document, section, paragraph);
  const paragraphs = section.paragraphs.map((one) => paragraphWords(document, one));
  return followSection(index, plainTitle(document, section), paragraphs);
}

/** The same for a rule in the lock, which does not know its neighbours. A section's rule comes with its `title`. */
export function followText(index: WordIndex, rule: RuleText, title?: string): Successors {
  if (title !== undefined) {
    const paragraphs = rule.passages.map(({ text }) => wordsIn(text));
    return followSection(index, title, paragraphs);
  }
  const words = wordsIn(wordsOf(rule));
  const likenessOf = (entry: Entry): number => index.similarity(words, wordsIn(wordsOf(ruleAt(entry))));
  return new Map(index.closest(words, CLOSEST.toParagraph).map((entry) => [entry, likenessOf(entry)]));
}
