import type { Block, SectionPlace, Topics } from '../../search/topics.ts';
import { spacedOut, wordsIn } from '../../search/words.ts';
import { plainParagraph } from '../../spec/plain.ts';
import { FUNCTION_WORDS } from '../../text/phrases.ts';
import { shorten, squeeze } from '../../text/strings.ts';
import type { Evidence, Mention } from './evidence.ts';
import type { Sayings } from './sayings.ts';

/** With fewer words, or fewer that say something, it is a common phrase. */
const FEWEST_WORDS = { all: 6, telling: 4 };
/** With this many, it is a quote even if the sentence has a lead-in or goes on. */
const WORDS_OF_PART = 10;
const SHOWN_LENGTH = 60;
/** A line for a tool, such as `#?rakudo skip` or `@param`, is no part of the sentence above it. */
const LINE_FOR_TOOL = String.raw`\n[ \t]*(?=[?@][a-z])`;
const END_OF_SENTENCE = new RegExp(String.raw`[.!?:;]\s|\n\s*\n|["“”]|${LINE_FOR_TOOL}`);
/** The signs that change a sentence's meaning count as words. */
const WORD = /[\p{L}\p{N}]+|[<>=]/gu;
const PLAIN_WORD = /^\p{P}*(?<letters>\p{L}+)\p{P}*$/u;

/** A quote may differ in case, punctuation and markup. */
function wordsOf(text: string): string[] {
  return spacedOut(text).toLowerCase().match(WORD) ?? [];
}

const spaced = (words: string[]): string => ` ${words.join(' ')} `;

/** The blocks that have each of some words somewhere. */
function blocksWith(words: Set<string>, { vocabulary, byBlock, blocks }: Topics): Block[] {
  const terms = [...vocabulary.numbersOf(words)];
  return terms.length < words.size ? [] : byBlock.holdersOfAll(terms).map((index) => blocks[index]);
}

function placesWith(sentence: string, topics: Topics): SectionPlace[] {
  const words = wordsOf(sentence);
  if (words.length < FEWEST_WORDS.all) return [];
  const plain = spacedOut(sentence)
    .split(' ')
    .flatMap((word) => PLAIN_WORD.exec(word)?.groups?.letters.toLowerCase() ?? []);
  const telling = new Set(wordsIn(plain.filter((word) => !FUNCTION_WORDS.has(word)).join(' ')));
  if (telling.size < FEWEST_WORDS.telling) return [];
  return blocksWith(telling, topics).flatMap(({ topic: { place }, paragraphs }) => {
    const prose = paragraphs.filter(({ node }) => node.type !== 'code');
    const holding = prose.filter((one) => spaced(wordsOf(plainParagraph(place.document, one))).includes(spaced(words)));
    return holding.map((paragraph) => ({ ...place, paragraph }));
  });
}

/** Whether a sentence that starts or ends as one of a paragraph does, says something else in its rest. */
function departsFrom(sentence: string, { document, paragraph }: SectionPlace): boolean {
  const text = paragraph ? plainParagraph(document, paragraph) : '';
  const said = wordsOf(sentence);
  const sentences = text.split(END_OF_SENTENCE).map(wordsOf);
  const hasWhole = sentences.some((words) => words.length >= WORDS_OF_PART && spaced(said).includes(spaced(words)));
  const known = new Set(wordsOf(text));
  return !hasWhole && said.some((word) => !known.has(word));
}

function doubtOn(sentence: string, places: SectionPlace[]): string | undefined {
  if (places.length > 1) return `${places.length} paragraphs have those words`;
  return departsFrom(sentence, places[0]) ? 'the rest of its sentence differs' : undefined;
}

function evidenceIn(mention: Mention, topics: Topics): Evidence[] {
  const sentence = mention.written;
  const all = sentence.split(' ');
  const ends = all.length > WORDS_OF_PART ? [all.slice(0, WORDS_OF_PART), all.slice(-WORDS_OF_PART)] : [];
  for (const words of [sentence, ...ends.map((part) => part.join(' '))]) {
    const places = placesWith(words, topics);
    if (places.length === 0) continue;
    const reason = `the test quotes "${shorten(words, SHOWN_LENGTH)}"`;
    const doubt = doubtOn(sentence, places);
    return places.map((place) => ({ kind: 'quote', place, words, mention, reason, doubt }));
  }
  return [];
}

/** The paragraphs that have, word for word, a sentence of what the test says. */
export function quotedBy({ name = '', descriptions, comments }: Sayings, topics: Topics): Evidence[] {
  return [...new Set([name, ...descriptions, ...comments])].flatMap((passage) => {
    const isComment = comments.includes(passage);
    const sentences = passage.split(END_OF_SENTENCE).map(squeeze);
    return sentences.flatMap((written) => evidenceIn({ written, passage, isComment }, topics));
  });
}
