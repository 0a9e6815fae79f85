import { isRuleId } from '../match/match.ts';
import { fold, quotedPhrases } from '../match/tolerance.ts';
import type { Place } from '../match/verdict.ts';
import type { Paragraph } from '../spec/document.ts';
import type { Address } from '../syntax/link.ts';
import { splitKeyphrases } from '../syntax/keyphrases.ts';
import { levelOf, type Level } from './keywords.ts';
import { sentencesOf, type Sentence } from './statements.ts';

/** One way to cut a text into the tokens that are compared. */
interface Reading {
  tokensOf: (text: string) => string[];
  /** It can't tell `n < 0` from `n > 0`, so it counts only where it finds one place. */
  dropsSigns?: true;
}

/** As in matching, only ASCII words have boundaries. Any other character is a token by itself. */
const WORD_OR_CHARACTER = /\w+|\S/gu;
const WORD_OR_LETTER = /[a-z\d]+|[\p{L}\p{N}]/gu;

/** Strictest first. The last is for quotes of a spec's source, with marks that a reader does not see. */
const READINGS: Reading[] = [
  { tokensOf: (text) => text.match(WORD_OR_CHARACTER) ?? [] },
  { tokensOf: (text) => fold(text).match(WORD_OR_CHARACTER) ?? [] },
  { tokensOf: (text) => fold(text).match(WORD_OR_LETTER) ?? [], dropsSigns: true },
];

/** Each place where some phrases stand in order, as the indexes of their tokens. */
function placesOf(tokens: string[], phrases: string[][]): number[][] {
  const standsAt = (phrase: string[], at: number): boolean =>
    phrase.every((token, index) => tokens[at + index] === token);
  const places: number[][] = [];
  for (const first of tokens.keys()) {
    if (!standsAt(phrases[0], first)) continue;
    const taken: number[] = [];
    let at = first;
    for (const phrase of phrases) {
      while (at < tokens.length && !standsAt(phrase, at)) at++;
      if (at >= tokens.length) return places;
      for (const index of phrase.keys()) taken.push(at + index);
      at += phrase.length;
    }
    places.push(taken);
  }
  return places;
}

/** The places where the phrases stand closest together. */
function tightest(places: number[][]): number[][] {
  const widthOf = (place: number[]): number => place[place.length - 1] - place[0];
  const least = places.reduce((width, place) => Math.min(width, widthOf(place)), Infinity);
  return places.filter((place) => widthOf(place) === least);
}

/** The phrases that a link quotes of a paragraph: as written, and then without what the reader may not see. */
function spellingsOf(link: Address, { document, quoted }: Place, paragraph: Paragraph): string[][] {
  const part = quoted?.parts.get(paragraph);
  if (part !== undefined) {
    // A quote may start at a bullet, or start or end inside a word.
    const plain = document.markup.plain(part);
    const withoutStart = plain.replace(/^\W*\w+[.)]?/, '');
    const withoutEnd = (text: string): string => text.replace(/\b\w+$/, '');
    return [[part], [plain], [withoutStart], [withoutEnd(plain)], [withoutEnd(withoutStart)]];
  }
  const written = splitKeyphrases(link.pattern);
  const start = written.length > 0 && isRuleId(document, written[0]) ? 1 : 0;
  return [written.slice(start), quotedPhrases(link, document).slice(start)];
}

function sentencesWith(sentences: Sentence[], spellings: string[][], reading: Reading): Sentence[] | undefined {
  const owned = sentences.flatMap((sentence) => reading.tokensOf(sentence.text).map((token) => ({ token, sentence })));
  const tokens = owned.map(({ token }) => token);
  for (const spelling of spellings) {
    const phrases = spelling.map(reading.tokensOf).filter(({ length }) => length > 0);
    const places = phrases.length > 0 ? tightest(placesOf(tokens, phrases)) : [];
    if (places.length > 1 && reading.dropsSigns) return [];
    if (places.length > 0) return [...new Set(places[0].map((at) => owned[at].sentence))];
  }
  return undefined;
}

/** The sentences of a paragraph that a link's words stand in. Undefined if it names the paragraph by an id alone. */
export function quotedSentences(link: Address, place: Place, paragraph: Paragraph): Sentence[] | undefined {
  const spellings = spellingsOf(link, place, paragraph);
  if (spellings[0].length === 0) return undefined;
  const sentences = sentencesOf(place.document, paragraph);
  if (sentences.length === 1) return sentences;
  for (const reading of READINGS) {
    const found = sentencesWith(sentences, spellings, reading);
    if (found) return found;
  }
  return [];
}

/** The level of the words that a link quotes, if they have a weak keyword as a verb. "An OPTIONAL field" is no rule. */
export function quotedWeakLevel(link: Address, place: Place, paragraph: Paragraph): Level | undefined {
  const words = spellingsOf(link, place, paragraph)[0].join(' ');
  return /\b(?:SHOULD|MAY)\b/.test(words) ? levelOf(words) : undefined;
}
