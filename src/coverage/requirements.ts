import { groupBy, memoize } from '../collections.ts';
import { quotedPhrases } from '../match/tolerance.ts';
import { paragraphsAt, type Place } from '../match/verdict.ts';
import type { Document, Paragraph } from '../spec/document.ts';
import { isTextBlock, textOf, type InlineHolder } from '../spec/tree.ts';
import { squeeze } from '../text/strings.ts';
import { stateOf, type Coverage, type State } from './coverage.ts';
import { MAY_HAVE_KEYWORD, requirementsIn, type Level } from './sentences.ts';
import type { Snippet } from './snippets.ts';

export type RequirementState = Exclude<State, 'ignored'> | 'excused';

/** A sentence with a keyword of BCP 14. */
export interface Requirement {
  place: Place;
  /** The paragraph or cell that has it, and its offsets in that one's text. */
  node: InlineHolder;
  from: number;
  to: number;
  level: Level;
  text: string;
  /** Those of every kind of link. */
  snippets: Snippet[];
  state: RequirementState;
}

const WORD = /[\p{L}\p{N}]+/gu;

const holdersIn = ({ node }: Paragraph): InlineHolder[] =>
  node.type === 'tableRow' ? node.children : isTextBlock(node) ? [node] : [];

/** The sentences that a paragraph has, which do not depend on any link. */
const sentencesIn = memoize((document: Document) =>
  document.sections.flatMap((section) =>
    section.paragraphs
      .filter(({ source }) => MAY_HAVE_KEYWORD.test(source))
      .flatMap((paragraph) =>
        holdersIn(paragraph).flatMap((node) => {
          const text = textOf(document.markup.phrasing(node));
          return requirementsIn(text).map((found) => ({
            ...found,
            node,
            place: { document, section, paragraph },
            text: squeeze(text.slice(found.from, found.to)),
          }));
        }),
      ),
  ),
);

/** The indexes of the words that some phrases take, where they stand closest together. */
function tightestPlace(words: string[], phrases: string[][]): number[] {
  const standsAt = (phrase: string[], at: number): boolean => phrase.every((word, index) => words[at + index] === word);
  let best: number[] = [];
  for (const first of words.keys()) {
    if (!standsAt(phrases[0], first)) continue;
    const taken: number[] = [];
    let at = first;
    for (const phrase of phrases) {
      while (at < words.length && !standsAt(phrase, at)) at++;
      if (at >= words.length) return best;
      taken.push(...phrase.map(() => at++));
    }
    if (best.length === 0 || taken.at(-1)! - first < best.at(-1)! - best[0]) best = taken;
  }
  return best;
}

/** Of a paragraph's requirements, those that a link's words touch. */
function touchedBy({ link, place }: Snippet, paragraph: Paragraph, requirements: Requirement[]): Requirement[] {
  const { markup } = place.document;
  const wordsOf = (text: string): string[] => text.toLowerCase().match(WORD) ?? [];
  const words = holdersIn(paragraph).flatMap((node) =>
    [...textOf(markup.phrasing(node)).matchAll(WORD)].map(({ 0: word, index }) => ({
      word: word.toLowerCase(),
      node,
      index,
    })),
  );
  const written = place.quoted
    ? [markup.plain(place.quoted.parts.get(paragraph)!)]
    : quotedPhrases(link, place.document);
  const phrases = written.map(wordsOf).filter(({ length }) => length > 0);
  // A quote may start at a bullet, or start or end inside a word.
  const [only = []] = phrases;
  const readings = [
    phrases,
    ...(place.quoted ? [[only.slice(1)], [only.slice(0, -1)], [only.slice(1, -1)]] : []),
  ].filter(([first]) => first?.length > 0);
  const taken =
    readings
      .map((reading) =>
        tightestPlace(
          words.map(({ word }) => word),
          reading,
        ),
      )
      .find(({ length }) => length > 0) ?? [];
  return requirements.filter(({ node, from, to }) =>
    taken.some((at) => words[at].node === node && words[at].index >= from && words[at].index < to),
  );
}

export function findRequirements({ documents }: Coverage, snippets: Snippet[]): Requirement[] {
  const requirements = documents.flatMap(({ document, bySection }) => {
    const ignored = new Set(
      bySection.filter(({ state, section }) => state === 'ignored' && section.heading).map(({ section }) => section),
    );
    return sentencesIn(document)
      .filter(({ place }) => !ignored.has(place.section))
      .map((found): Requirement => ({ ...found, snippets: [], state: 'untested' }));
  });
  const byParagraph = groupBy(requirements, ({ place }) => place.paragraph!);
  for (const snippet of snippets) {
    const paragraphs = paragraphsAt(snippet.place).filter((paragraph) => byParagraph.has(paragraph));
    const touched = paragraphs.flatMap((paragraph) => touchedBy(snippet, paragraph, byParagraph.get(paragraph)!));
    const beside = paragraphsAt(snippet.place).length === 1 ? (byParagraph.get(paragraphs[0]) ?? []) : [];
    for (const requirement of beside.length === 1 ? beside : touched) requirement.snippets.push(snippet);
  }
  for (const requirement of requirements) {
    const state = stateOf(requirement.snippets) as RequirementState;
    requirement.state =
      state === 'untested' && requirement.snippets.some(({ link }) => link.kind === 'exception') ? 'excused' : state;
  }
  return requirements;
}
