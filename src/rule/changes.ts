import { align, type Stretch } from '../text/align.ts';
import { wordDiffOfPieces } from '../text/word-diff.ts';
import type { Passage } from './passages.ts';
import { shownText, type RuleText } from './sameness.ts';

const shown = (passages: Passage[]): string => shownText({ passages });

function alignRules(before: RuleText, after: RuleText): Stretch<Passage>[] {
  return align(before.passages, after.passages, (passage) => shown([passage]));
}

/** The stretches in which two rules differ. */
export function changesBetween(before: RuleText, after: RuleText): Stretch<Passage>[] {
  return alignRules(before, after).filter(({ isEqual }) => !isEqual);
}

/** The words of two rules, with `[-removed-]` and `{+added+}` ones marked. */
export function ruleDiff(before: RuleText, after: RuleText): string {
  const pieces = alignRules(before, after).flatMap((stretch): [string, string][] => {
    if (stretch.before.length !== stretch.after.length) return [[shown(stretch.before), shown(stretch.after)]];
    return stretch.before.map((passage, index) => [shown([passage]), shown([stretch.after[index]])]);
  });
  return wordDiffOfPieces(pieces);
}
