import type { Matcher } from '../match/match.ts';
import { targetOf } from '../match/verdict.ts';
import { LinkWriter } from '../match/write-link.ts';
import { bagOf, highest } from '../search/relevance.ts';
import { excerptOf, type Suggestion } from '../search/suggestion.ts';
import type { SectionPlace, Topics } from '../search/topics.ts';
import { spacedOut, tellingWords, termsIn, wordsIn } from '../search/words.ts';
import { plainTitle } from '../spec/plain.ts';
import { ParagraphFinder } from './paragraph.ts';
import { topicsOf } from './spec-topics.ts';

/** The best paragraph scores 1. A heading with just the words goes before it, and lifts the paragraphs below it. */
const TITLE_WORTH = { ofHeading: 1.6, ofParagraph: 0.5 };

interface Hit {
  place: SectionPlace;
  score: number;
}

/** Best first. */
function hitsFor(words: string, topics: Topics): Hit[] {
  const titles = topics.searchTitles(tellingWords(wordsIn(spacedOut(words))), new Float32Array(topics.all.length));
  const scores = topics.byBlock.search(bagOf(termsIn(words)));
  const best = highest(scores);
  const asked = topics.vocabulary.numbersOf(termsIn(words));
  const hits = topics.all.map(({ place, index }): Hit => ({ place, score: TITLE_WORTH.ofHeading * titles[index] }));
  for (const [index, { topic, paragraphs, terms }] of topics.blocks.entries()) {
    if (scores[index] === 0) continue;
    // Of the lines of some code or a table, the one with most of the words.
    const counts = terms.map((own) => new Set(own.filter((term) => asked.has(term))).size);
    const paragraph = paragraphs[counts.indexOf(counts.reduce((a, b) => Math.max(a, b)))];
    const score = scores[index] / best + TITLE_WORTH.ofParagraph * titles[topic.index];
    hits.push({ place: { ...topic.place, paragraph }, score });
  }
  return hits.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
}

/** Links to the headings and paragraphs that fit some words best. */
export function searchSpecs(matcher: Matcher, words: string, most: number, ignoreSections?: string[]): Suggestion[] {
  const topics = topicsOf(matcher, ignoreSections);
  const finder = new ParagraphFinder(topics, termsIn(words));
  const writer = new LinkWriter(matcher);
  const found: Suggestion[] = [];
  for (const { place } of hitsFor(words, topics)) {
    if (found.length === most) break;
    const link = place.paragraph ? writer.linkToWords(place, finder.bestSentence(place)) : writer.linkTo(place);
    const reason = `${place.paragraph ? 'in' : 'the section'} "${plainTitle(place.document, place.section)}"`;
    if (link) found.push({ link, target: targetOf(place), safe: false, reason, excerpt: excerptOf(place) });
  }
  return found;
}
