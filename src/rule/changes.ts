import { memoize } from '../collections.ts';
import { align } from '../text/align.ts';
import { wordDiffOfPieces } from '../text/word-diff.ts';
import { likeliestRewording } from './likeness.ts';
import type { Passage } from './passages.ts';
import { isSameRule, readAsFarAs, shownText, type RuleText } from './sameness.ts';

/** A passage, and the one that stands for it in a later text. One that came or went has no partner. */
interface Pair<Before, After> {
  before?: Before;
  after?: After;
  /** Whether it is no change: the words are equal, were only cut into other passages, or are a new subheading. */
  isSame: boolean;
}

/** How far down a passage's new wording is looked for, among passages that have all changed. */
const LOOKED_AHEAD = 10;

const alone = memoize((passage: Passage): RuleText => ({ passages: [passage] }));

export function shownPassage(passage: Passage | undefined): string {
  return passage ? shownText(alone(passage)) : '';
}

/** Pairs off two rows of passages, of which no two are equal. */
function pairOff<Before extends Passage, After extends Passage>(was: Before[], now: After[]): Pair<Before, After>[] {
  if (isSameRule({ passages: was }, { passages: now })) return now.map((after) => ({ after, isSame: true }));

  const pairs: Pair<Before, After>[] = [];
  let paired = 0;
  const addUpTo = (end: number): void => {
    for (const after of now.slice(paired, end)) pairs.push({ after, isSame: Boolean(after.isHeading) });
  };
  for (const [position, before] of was.entries()) {
    const asManyAreLeft = was.length - position === now.length - paired;
    const reworded = likeliestRewording(alone(before), now.slice(paired, paired + LOOKED_AHEAD), alone);
    const after = reworded ?? (asManyAreLeft ? now[paired] : undefined);
    if (after) {
      const index = now.indexOf(after, paired);
      addUpTo(index);
      paired = index + 1;
    }
    pairs.push({ before, after, isSame: false });
  }
  addUpTo(now.length);
  return pairs;
}

function pairsOf<Before extends Passage, After extends Passage>(
  earlier: RuleText<Before>,
  later: RuleText<After>,
): Pair<Before, After>[] {
  const { passages } = readAsFarAs(earlier, later);
  return align<Passage>(earlier.passages, passages, shownPassage).flatMap((stretch) => {
    const [was, now] = [stretch.before as Before[], stretch.after as After[]];
    return stretch.isEqual ? { before: was[0], after: now[0], isSame: true } : pairOff(was, now);
  });
}

/** A passage that changed, came or went. */
export interface Change<Before, After> {
  before?: Before;
  after?: After;
  /** The passage of the later text where it is, or for one that went, the nearest. */
  near?: After;
}

/** The passages in which two rules differ. */
export function changesBetween<Before extends Passage, After extends Passage>(
  earlier: RuleText<Before>,
  later: RuleText<After>,
): Change<Before, After>[] {
  if (isSameRule(earlier, later)) return [];
  const changes: Change<Before, After>[] = [];
  let near = later.passages.at(0);
  for (const { before, after, isSame } of pairsOf(earlier, later)) {
    near = after ?? near;
    if (!isSame) changes.push({ before, after, near });
  }
  return changes;
}

/** The words of two rules, with `[-removed-]` and `{+added+}` ones marked. */
export function ruleDiff(earlier: RuleText, later: RuleText): string {
  const pieces = pairsOf(earlier, later).map(({ before, after, isSame }): [string, string] => [
    shownPassage(isSame ? after : before),
    shownPassage(after),
  ]);
  return wordDiffOfPieces(pieces);
}
