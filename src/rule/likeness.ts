import { memoize } from '../collections.ts';
import { splitWords } from '../text/typography.ts';
import { shownText, type RuleText } from './sameness.ts';

/** Two rules that have this share of their words in common are taken for two wordings of one. */
export const REWORDED = 0.5;

const PUNCTUATION_AT_EDGE = /^[("']+|[.,;:!?)"']{1,3}$/g;

export const vocabularyOf = memoize((rule: RuleText) => {
  const words = splitWords(shownText(rule).toLowerCase());
  return new Set(words.map((word) => word.replace(PUNCTUATION_AT_EDGE, '')));
});

/** From 0 to 1: how many of their different words two rules share. */
export function likeness(one: RuleText, other: RuleText): number {
  const [own, others] = [vocabularyOf(one), vocabularyOf(other)];
  let shared = 0;
  for (const word of own) if (others.has(word)) shared++;
  return (2 * shared) / (own.size + others.size);
}

/** The candidate that is most likely another wording of a rule. This only ever finds a change, and never excuses one. */
export function likeliestRewording<Candidate>(
  rule: RuleText,
  candidates: Candidate[],
  textOf: (candidate: Candidate) => RuleText,
): Candidate | undefined {
  let best: Candidate | undefined;
  let highest = 0;
  for (const candidate of candidates) {
    const share = likeness(rule, textOf(candidate));
    if (share < REWORDED || share <= highest) continue;
    best = candidate;
    highest = share;
  }
  return best;
}
