import { memoize } from '../collections.ts';
import type { Matcher } from '../match/match.ts';
import { quotedPhrases } from '../match/tolerance.ts';
import { targetOf, type Place } from '../match/verdict.ts';
import type { RuleText } from '../rule/sameness.ts';
import { excerptOf, type Suggestion } from '../search/suggestion.ts';
import { Titles } from '../search/titles.ts';
import { wordIndexOf } from '../search/word-index.ts';
import type { Address, Link } from '../syntax/link.ts';
import { changeOfKeyphrases, changeOfRule, type Change } from './change.ts';
import { textFor } from './counterpart.ts';
import { IN_SAME_SECTION, reasonFor, ruleChanged, whereFrom } from './explain.ts';
import type { Successors } from './follow.ts';
import { LIKE_OLD_TEXT, Ranker, type Candidate, type Specs } from './rank.ts';
import type { Rewriter } from './rewrite.ts';
import type { Whereabouts } from './safety.ts';
import { findSameWords } from './same-words.ts';
import type { Slip } from './slips.ts';

/** A failing link, with what its suggestions are made from. */
export interface Broken {
  link: Link;
  /** What cannot be written in its comment. */
  hazards: string[];
  /** The likeliest reading of it. */
  address: Address;
  /** The rule that it stood for, where the lock or history has that. */
  oldRule?: RuleText;
}

/** A place that is to be suggested. */
interface Offer {
  place: Place;
  address: Address;
  reason: string;
  safe?: boolean;
  change?: Change;
}

export const MOST_SUGGESTIONS = 3;
/** A candidate with less of the link's words than this, or so much less score than the first, is noise. */
const NOISE = { wording: 0.5, behindFirst: 6 };

const specsOf = memoize((matcher: Matcher): Specs => {
  const index = wordIndexOf(matcher);
  return { matcher, index, titles: new Titles(index) };
});

function isNoise({ score, wording, likeOldText }: Candidate, first?: Candidate): boolean {
  if (first && score < first.score - NOISE.behindFirst) return true;
  return wording < NOISE.wording && likeOldText < LIKE_OLD_TEXT.possible;
}

/** The lines of one piece of code are one answer, and a term's own text is no other answer than the term. */
function repeats({ entry }: Candidate, earlier: Candidate): boolean {
  if (entry === earlier.entry) return true;
  if (!entry.paragraph) return false;
  if (entry.paragraph.block === earlier.entry.paragraph?.block) return true;
  return Boolean(earlier.isTerm) && entry.section === earlier.entry.section && entry.paragraph.node.type !== 'term';
}

/** Live text that has the link's words comes before a superseded document, whatever their scores. */
function liveTextFirst(ranked: Candidate[]): Candidate[] {
  const lastLive = ranked.findLastIndex((one) => !one.drawback && one.isExact && one.inDocument && !one.isLastResort);
  const isAhead = (found: Candidate, at: number): boolean => at <= lastLive && found.drawback !== 'superseded';
  return [...ranked.filter(isAhead), ...ranked.filter((found, at) => !isAhead(found, at))];
}

/** A piece of code is one rule, but keyphrases land on one of its lines. */
function withEachLine(place: Place): Place[] {
  const { document, section, paragraph } = place;
  if (!section || !paragraph || place.quoted) return [place];
  const lines = section.paragraphs.filter(({ node }) => node === paragraph.node);
  return lines.map((line) => ({ document, section, paragraph: line }));
}

/** Turns places into suggestions for one link. */
export class Suggester {
  private readonly broken: Broken;
  private readonly matcher: Matcher;
  private readonly rewriter: Rewriter;

  constructor(broken: Broken, matcher: Matcher, rewriter: Rewriter) {
    this.broken = broken;
    this.matcher = matcher;
    this.rewriter = rewriter;
  }

  /** For a place that the link misses only by how it is written. It is safe only while no old rule says otherwise. */
  ofSlip({ address, place, keepsWords }: Slip): Suggestion[] {
    const change = this.changeAt(place, address);
    if (change) return this.suggest({ place, address, change, reason: ruleChanged(IN_SAME_SECTION) });
    const safe = keepsWords && !this.broken.oldRule;
    const reason = keepsWords ? 'the same place, spelled exactly' : 'the link seems to be misspelled';
    return this.suggest({ place, address, reason, safe });
  }

  /** For the places that have the text of the old rule. */
  ofOldRule({ copies, doubt }: Whereabouts): Suggestion[] {
    const { address } = this.broken;
    const hasKeyphrases = (place: Place): boolean =>
      findSameWords(quotedPhrases(address, place.document), textFor(address, place)) !== undefined;
    return copies.slice(0, MOST_SUGGESTIONS).flatMap((places) => {
      const lines = places.flatMap(withEachLine);
      const place = lines.find(hasKeyphrases) ?? lines[0];
      const found = `the same rule stands ${this.whereIs(place)}`;
      return this.suggest({ place, address, safe: !doubt, reason: doubt ? `${found}, but ${doubt}` : found });
    });
  }

  /** For the places that score best. None of them is safe. */
  ofScores(successors: Successors): { suggestions: Suggestion[]; hasLookalike: boolean } {
    const ranked = new Ranker(specsOf(this.matcher), this.broken.address, successors).rank();
    const shown: Candidate[] = [];
    const suggestions: Suggestion[] = [];
    for (const found of liveTextFirst(ranked)) {
      if (shown.length === MOST_SUGGESTIONS || shown.at(-1)?.isLastResort) break;
      if (isNoise(found, shown.at(0)) || shown.some((earlier) => repeats(found, earlier))) continue;
      const { entry: place, address } = found;
      const change = this.changeOf(found);
      const reason = reasonFor(found, this.whereIs(place), change !== undefined);
      const made = this.suggest({ place, address, reason, change });
      if (made.length > 0) shown.push(found);
      suggestions.push(...made);
    }
    return { suggestions, hasLookalike: shown.some(({ isLastResort }) => !isLastResort) };
  }

  private whereIs(place: Place): string {
    return whereFrom(this.broken.link, place, this.matcher);
  }

  private changeAt(place: Place, address: Address): Change | undefined {
    const { oldRule } = this.broken;
    return oldRule ? changeOfRule(oldRule, place) : changeOfKeyphrases(address, place);
  }

  /** A diff with a rule that has nothing to do with the old one would only be long. */
  private changeOf({ entry, address, likeOldText, isLastResort }: Candidate): Change | undefined {
    const change = isLastResort ? undefined : this.changeAt(entry, address);
    if (!change || !this.broken.oldRule || likeOldText >= LIKE_OLD_TEXT.possible) return change;
    return { diff: (changeOfKeyphrases(address, entry) ?? change).diff };
  }

  /** Nothing, where no link can single the place out. */
  private suggest({ place, address, reason, safe = false, change }: Offer): Suggestion[] {
    const { link, hazards } = this.broken;
    const rewriting = this.rewriter.rewrite(link, hazards, address, place);
    if (!rewriting) return [];
    const { text, hazard } = rewriting;
    const suggestion: Suggestion = {
      link: text,
      target: targetOf(place),
      safe: safe && hazard === undefined,
      reason: hazard === undefined ? reason : `${reason}, but ${hazard} cannot stand in this comment`,
      excerpt: excerptOf(place),
    };
    if (change) suggestion.diff = change.diff;
    const group = change ? change.replacement : this.moveTo(place);
    if (group !== undefined && !suggestion.safe && hazard === undefined) suggestion.group = group;
    return [suggestion];
  }

  /** Such as `S04/Loops → S04/Iteration`. */
  private moveTo(place: Place): string | undefined {
    const { document, section } = this.broken.link;
    const keepsKind = Boolean(place.paragraph) === (this.broken.address.pattern !== '');
    if (section === null || !keepsKind || this.whereIs(place) === IN_SAME_SECTION) return undefined;
    return `${document}/${section} → ${place.document.id}/${place.section?.title ?? ''}`;
  }
}
