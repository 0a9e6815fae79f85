import { getOrAdd } from '../collections.ts';
import { warning, type Problem } from '../problems/problem.ts';
import { splitKeyphrases } from '../syntax/keyphrases.ts';
import { quoteKeyphrase } from '../syntax/smartlink/print.ts';
import { strayBracketIn } from '../text/phrases.ts';
import type { Matcher, ParagraphPlace } from './match.ts';
import { findKeyphrase, holdsKeyphrases } from './search.ts';
import { textsOf } from './texts.ts';
import type { Place, Verdict } from './verdict.ts';

/** A message gives words for this many of the paragraphs. */
const PARAGRAPHS_NAMED = 2;
const MOST_WORDS_ADDED = 12;
const ENDS_SENTENCE = /\w[)"']?[.!?]$/;
const CLOSING_MARK = /(?<=[\w)>"'])[.,;:]$/;

const exactTextsAt = ({ document, paragraph }: ParagraphPlace): string[] => textsOf(document).exact(paragraph);

/** From the first keyphrase to the last. For a link that needs tolerance, it is the start of the text. */
function stretchOf(text: string, keyphrases: string[]): [from: number, to: number] {
  if (!holdsKeyphrases(text, keyphrases)) return [0, 1];
  const from = findKeyphrase(text, keyphrases[0], 0);
  let to = from - 1;
  for (const keyphrase of keyphrases) to = findKeyphrase(text, keyphrase, to + 1) + keyphrase.length;
  return [from, to];
}

/** Ever longer runs of the words around a stretch. They keep to its sentence, so as to quote no other requirement. */
function* phrasesAround(text: string, from: number, to: number): Generator<string> {
  const words = [...text.matchAll(/\S+/g)].map(({ 0: word, index }) => ({
    word,
    from: index,
    to: index + word.length,
  }));
  let first = words.findIndex((word) => word.to > from);
  let last = words.findLastIndex((word) => word.from < to);
  if (first < 0 || last < first) return;
  for (let added = 0; added <= MOST_WORDS_ADDED; added++) {
    yield text.slice(words[first].from, words[last].to).replace(CLOSING_MARK, '');
    const mayGrowLeft = first > 0 && !ENDS_SENTENCE.test(words[first - 1].word);
    const mayGrowRight = last < words.length - 1 && !ENDS_SENTENCE.test(words[last].word);
    if (mayGrowLeft && (added % 2 === 0 || !mayGrowRight)) first--;
    else if (mayGrowRight) last++;
    else return;
  }
}

/** A keyphrase, in quotes, that only one of the paragraphs has. */
function settlingWords(
  matcher: Matcher,
  { link }: Verdict,
  place: ParagraphPlace,
  rivals: ParagraphPlace[],
): string | undefined {
  const [text] = exactTextsAt(place);
  const rivalTexts = rivals.flatMap(exactTextsAt);
  for (const phrase of phrasesAround(text, ...stretchOf(text, splitKeyphrases(link.pattern)))) {
    const pattern = quoteKeyphrase(phrase);
    if (pattern === undefined || strayBracketIn(phrase) >= 0) continue;
    // Most phrases fail on a known rival, which spares a search of the whole section.
    if (rivalTexts.some((rival) => holdsKeyphrases(rival, [phrase]))) continue;
    const fits = matcher.paragraphsFitting({ ...link, pattern });
    if (fits.length === 1 && fits[0].paragraph === place.paragraph) return pattern;
  }
  return undefined;
}

function messageOn(matcher: Matcher, verdict: Verdict): string | undefined {
  const fits = matcher.paragraphsFitting(verdict.link);
  if (fits.length < 2) return undefined;
  const choices = fits.slice(0, PARAGRAPHS_NAMED).map((place) => {
    const rivals = fits.filter((other) => other !== place);
    const words = settlingWords(matcher, verdict, place, rivals);
    const where = `${place.document.file}:${place.paragraph.from}`;
    return words ? `write ${words} for ${where}` : `no words near them single out ${where}`;
  });
  return `the keyphrases fit ${fits.length} paragraphs, and the link lands on the first: ${choices.join('; ')}`;
}

/** Links with the same words share a place, which lasts as long as their matcher. */
const messages = new WeakMap<Place, { text?: string }>();

/** A warning for each link whose keyphrases fit several paragraphs, with words that would settle it. */
export function findAmbiguousLinks(matcher: Matcher, verdicts: Verdict[]): Problem[] {
  return verdicts.flatMap((verdict) => {
    const { link, place } = verdict;
    if (!place?.paragraph) return [];
    const { text } = getOrAdd(messages, place, () => ({ text: messageOn(matcher, verdict) }));
    return text === undefined ? [] : warning('ambiguous-link', text, link.file, link.line);
  });
}
