import { memoize } from '../collections.ts';
import { unwrapped } from '../text/typography.ts';
import type { Passage } from './passages.ts';

/** What a rule says, apart from where it stands. It is all that the lock keeps of one. */
export interface RuleText<Kind extends Passage = Passage> {
  passages: Kind[];
  /** For a rule of a spec that stands in no list or quote: the text below it, up to the next heading. */
  sequel?: () => Kind[];
}

/**
 * A bullet's rule runs to the bullet's end. Once the list is dissolved, nothing marks that end. So a later rule is read
 * on for as many passages as the earlier one had, if any of those is found there.
 */
export function readAsFarAs<Kind extends Passage>(before: RuleText, after: RuleText<Kind>): RuleText<Kind> {
  const lost = before.passages.slice(after.passages.length).map(({ text }) => text);
  if (lost.length === 0 || !after.sequel) return after;
  const below = after.sequel().slice(0, lost.length);
  return below.some(({ text }) => lost.includes(text)) ? { passages: [...after.passages, ...below] } : after;
}

function joined(passages: Passage[]): string {
  return unwrapped(passages.map(({ text }) => text).join(' '));
}

/** A rule's words on one line, without its subheadings. Rules that are the same have equal words, so it serves as a key. */
export const wordsOf = memoize(({ passages }: RuleText) => joined(passages.filter(({ isHeading }) => !isHeading)));

/** Each subheading with the number of characters above it, so that one which moves past some text is another. */
function subheadingsOf({ passages }: RuleText): string[] {
  const subheadings: string[] = [];
  let above = 0;
  for (const { text, isHeading } of passages) {
    if (isHeading) subheadings.push(`${above} ${text}`);
    else above += text.replace(/\s/g, '').length;
  }
  return subheadings;
}

/** Whether two rules are alike to the letter, which is quick to see. */
export function isIdentical(one: RuleText, other: RuleText): boolean {
  const isAlike = ({ text, isHeading }: Passage, index: number): boolean =>
    text === other.passages[index].text && Boolean(isHeading) === Boolean(other.passages[index].isHeading);
  return one.passages.length === other.passages.length && one.passages.every(isAlike);
}

/** Whether a rule still says what it said. It may have gained subheadings, but those that it had must stand. */
export function isSameRule(before: RuleText, after: RuleText): boolean {
  if (isIdentical(before, after)) return true;
  if (wordsOf(before) !== wordsOf(after)) return isIdentical(before, readAsFarAs(before, after));
  const subheadings = new Set(subheadingsOf(after));
  return subheadingsOf(before).every((subheading) => subheadings.has(subheading));
}

/** A rule on one line, as a person is shown it. */
export function shownText({ passages }: RuleText): string {
  return joined(passages.map(({ text, isHeading }) => ({ text: isHeading ? `# ${text}` : text })));
}
