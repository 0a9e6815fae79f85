import { getOrAdd, sum } from '../collections.ts';
import type { Document } from '../spec/document.ts';
import type { Swap } from './survival.ts';

const LEAST_USES = 3;
const MANY_USES = 20;
const PROPER_NAME = /^\p{Lu}\p{Ll}/u;
/** An old name may linger this rarely, against the new one. */
const LEFTOVER_SHARE = 0.1;

const patternOf = (name: string, before = ''): RegExp =>
  new RegExp(`${before}(?<![\\p{L}\\d_])${name.replace(' ', '\\s+')}(?![\\p{L}\\d_])`, 'gu');

const usesIn = (texts: string[], name: string): number =>
  sum(texts, (text) => text.match(patternOf(name))?.length ?? 0);

/** Whether a word names a thing: it has a capital inside a sentence, or stands as code, or after an article. */
function isName(texts: string[], name: string): boolean {
  const signs = PROPER_NAME.test(name)
    ? '(?:[\\p{Ll},]\\s+|`|C<)'
    : '(?:`|C<|\\b(?:[Aa]n?|[Tt]he|[Ee]ach|[Ee]very)\\s+)';
  return texts.some((text) => patternOf(name, signs).test(text));
}

/** Tells a renaming that was made throughout the specs from a change of one rule. */
export class Renames {
  private readonly today: string[];
  private readonly uses = new Map<string, number>();

  constructor(documents: Document[]) {
    this.today = documents.map(({ text }) => text);
  }

  /** `textsThen` gives the specs from when the link last resolved. It is absent if history shows that it never did. */
  async isThroughout({ was, now }: Swap, textsThen?: () => Promise<string[]>): Promise<boolean> {
    const { today } = this;
    const [left, arrived] = [was, now].map((name) => getOrAdd(this.uses, name, () => usesIn(today, name)));
    // "Perl" stays in use when it gains or loses a version.
    const differsInVersion = was.split(' ')[0] === now.split(' ')[0] && was.includes(' ') !== now.includes(' ');
    if (arrived < LEAST_USES || (left > LEFTOVER_SHARE * arrived && !differsInVersion)) return false;
    const areProper = [was, now].every((name) => PROPER_NAME.test(name));
    if (!textsThen) {
      // The tests took a new name for the very subject of the specs, and the specs did not.
      const holders = today.filter((text) => patternOf(now).test(text)).length;
      return areProper && !differsInVersion && holders > today.length / 2 && arrived >= MANY_USES;
    }
    const then = await textsThen();
    const [gone, gained] = [usesIn(then, was) - left, arrived - usesIn(then, now)];
    // A name that had a meaning of its own before is another thing, and no new name.
    if (gained < arrived / 2) return false;
    if (differsInVersion) return areProper && gained >= MANY_USES;
    // One name may give way to several forms of another.
    const isReplaced = gone >= LEAST_USES && left <= LEFTOVER_SHARE * gone && gained >= Math.min(MANY_USES, gone / 2);
    return isReplaced && isName(then, was);
  }
}
