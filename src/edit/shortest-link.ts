import type { Matcher } from '../match/match.ts';
import { textsOf } from '../match/texts.ts';
import type { Place } from '../match/verdict.ts';
import { LinkWriter, resolvesTo } from '../match/write-link.ts';
import { bodyOf, printLink, quoteKeyphrase } from '../syntax/smartlink/print.ts';
import { EMPTY_WORDS } from '../text/phrases.ts';
import { looseLink } from './link-text.ts';

const WORDS_TRIED = 200;
const LONGEST_PHRASE = 12;
const SHORTEST_TELLING_WORD = 3;
/** From its first letter or digit to its last, so that a phrase neither starts nor ends with punctuation. */
const WORD = /[\p{L}\p{N}](?:\S*[\p{L}\p{N}])?/gu;

/** A link by "the" or "over" tells a reader nothing, and would go astray with the next change of the spec. */
function isTelling(phrase: string): boolean {
  const words = phrase.toLowerCase().split(/\s+/);
  return words.some((word) => word.length >= SHORTEST_TELLING_WORD && !EMPTY_WORDS.has(word));
}

/** Runs of a text's words: the fewest words first, and of those the shortest. */
function* phrasesIn(text: string): Generator<string> {
  const words = [...text.matchAll(WORD)].slice(0, WORDS_TRIED);
  const weak: string[] = [];
  for (let count = 1; count <= LONGEST_PHRASE; count++) {
    const lastWords = words.slice(count - 1);
    const phrases = lastWords.map((last, first) => text.slice(words[first].index, last.index + last[0].length));
    yield* phrases.filter(isTelling).sort((a, b) => a.length - b.length);
    weak.push(...phrases.filter((phrase) => !isTelling(phrase)));
  }
  yield* weak;
}

function* linksByPhrase(toSection: string, text: string): Generator<string> {
  const opening = bodyOf(toSection).replace(/\/$/, '');
  for (const phrase of phrasesIn(text)) {
    const keyphrase = /^[\p{L}\p{N}]+$/u.test(phrase) ? phrase : quoteKeyphrase(phrase);
    if (keyphrase !== undefined) yield printLink(opening, keyphrase);
  }
}

function namesOnly(matcher: Matcher, text: string, place: Place): boolean {
  if (!resolvesTo(matcher, text, place)) return false;
  return matcher.laterFits({ link: looseLink(text), status: 'ok', place, match: 'exact' }).length === 0;
}

/** The shortest link that fits a place and no other, of those that `canStand` where it is wanted. */
export function shortestLink(matcher: Matcher, place: Place, canStand: (link: string) => boolean): string | undefined {
  const { document, section, paragraph } = place;
  const writer = new LinkWriter(matcher);
  const isGood = (link: string): boolean => canStand(link) && namesOnly(matcher, link, place);
  const toSection = writer.linkTo({ document, section });
  // A rule's id, which the usual link has, lasts when the words change.
  if (paragraph && toSection !== undefined && !paragraph.block.data?.rules) {
    for (const link of linksByPhrase(toSection, textsOf(document).exact(paragraph)[0])) if (isGood(link)) return link;
  }
  const usual = writer.linkTo(place);
  return usual !== undefined && isGood(usual) ? usual : undefined;
}
