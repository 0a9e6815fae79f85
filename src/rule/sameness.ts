import { memoize } from '../collections.ts';
import { unwrapped } from '../text/typography.ts';
import type { Passage } from './passages.ts';

/** What a rule says, apart from where it stands. It is all that the lock keeps of one. */
export interface RuleText {
  passages: Passage[];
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
  if (wordsOf(before) !== wordsOf(after)) return false;
  const subheadings = new Set(subheadingsOf(after));
  return subheadingsOf(before).every((subheading) => subheadings.has(subheading));
}

/** A rule on one line, as a person is shown it. */
export function shownText({ passages }: RuleText): string {
  return joined(passages.map(({ text, isHeading }) => ({ text: isHeading ? `# ${text}` : text })));
}
