import { sum } from '../collections.ts';
import type { Place } from '../match/verdict.ts';
import type { Document, Paragraph, Section } from '../spec/document.ts';
import { plainTitle } from '../spec/plain.ts';
import { paragraphWords, type WordIndex, type Entry } from '../search/word-index.ts';
import { wordsIn } from '../search/words.ts';

/** For today's entries, from 0 to 1, how surely each is what an old paragraph or section became. */
export type Successors = Map<Entry, number>;

const NEIGHBOURS = 3;
const SAMPLED_PARAGRAPHS = 12;
/** The weight of words from which a paragraph is known by itself, without its neighbours. */
const TELLING_WEIGHT = 80;

function neighbours(section: Section, paragraph: Paragraph): Paragraph[] {
  const at = section.paragraphs.indexOf(paragraph);
  const isText = ({ node }: Paragraph): boolean => node.type !== 'directive';
  const after = section.paragraphs
    .slice(at + 1, at + 1 + 3 * NEIGHBOURS)
    .filter(isText)
    .slice(0, NEIGHBOURS);
  // A term belongs with the text below it.
  return paragraph.node.type === 'term'
    ? after
    : [
        ...section.paragraphs
          .slice(Math.max(0, at - 3), at)
          .filter(isText)
          .slice(-1),
        ...after.slice(0, 2),
      ];
}

function followParagraph(wordIndex: WordIndex, document: Document, section: Section, paragraph: Paragraph): Successors {
  const own = paragraphWords(document, paragraph);
  const around = neighbours(section, paragraph).map((other) => paragraphWords(document, other));
  const ownShare = 0.45 + 0.45 * Math.min(1, wordIndex.weighAll(new Set(own)) / TELLING_WEIGHT);
  const besideNeighbours = around
    .flatMap((words) => wordIndex.closest(words, 2))
    .flatMap((entry) => {
      const at = entry.section.paragraphs.indexOf(entry.paragraph!);
      return entry.section.paragraphs
        .slice(Math.max(0, at - NEIGHBOURS - 1), at + 3)
        .flatMap((other) => wordIndex.entryOf(other) ?? []);
    });

  const successors: Successors = new Map();
  for (const entry of new Set([...wordIndex.closest(own, 25), ...besideNeighbours])) {
    const context = neighbours(entry.section, entry.paragraph!).flatMap(
      (other) => wordIndex.entryOf(other)?.words ?? [],
    );
    const likeness = wordIndex.similarity(own, entry.words);
    const setting = around.length === 0 ? likeness : wordIndex.similarity(around.flat(), context);
    const sameKind = (entry.paragraph!.node.type === 'term') === (paragraph.node.type === 'term');
    successors.set(entry, (ownShare * likeness + (1 - ownShare) * setting) * (sameKind ? 1 : 0.7));
  }
  return successors;
}

/** A section went where its paragraphs went, its first ones above all. */
function followSection(wordIndex: WordIndex, document: Document, section: Section): Successors {
  const texts = section.paragraphs
    .map((paragraph) => paragraphWords(document, paragraph))
    .filter((words) => words.length >= 4);
  const step = Math.ceil(texts.length / SAMPLED_PARAGRAPHS);
  const sampled = texts.filter((_, index) => index % step === 0);
  const votes = new Map<Entry, number>();
  const total = sum(sampled.keys(), (index) => 1 / (index + 2));
  sampled.forEach((words, index) => {
    const [best] = wordIndex
      .closest(words, 3)
      .map((entry) => ({ entry, likeness: wordIndex.similarity(words, entry.words) }))
      .sort((a, b) => b.likeness - a.likeness);
    if (!best || best.likeness < 0.4) return;
    const heading = wordIndex.entryOf(best.entry.section)!;
    votes.set(heading, (votes.get(heading) ?? 0) + best.likeness / (index + 2) / total);
  });
  const title = wordsIn(plainTitle(document, section));
  return new Map(
    [...votes].map(([heading, share]) => [
      heading,
      0.8 * Math.sqrt(share) + 0.2 * wordIndex.similarity(title, heading.words),
    ]),
  );
}

export function follow(wordIndex: WordIndex, { document, section, paragraph }: Place): Successors {
  if (!section) return new Map();
  return paragraph
    ? followParagraph(wordIndex, document, section, paragraph)
    : followSection(wordIndex, document, section);
}
