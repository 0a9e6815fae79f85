import { getOrAdd } from '../collections.ts';
import { targetOf } from '../match/verdict.ts';
import { ruleDiff } from '../rule/changes.ts';
import type { Rule } from '../rule/rule.ts';
import { shorten } from '../text/strings.ts';
import type { Unaccepted } from './compare.ts';
import type { Accepted } from './lock.ts';

/** A whole section may have been rewritten. */
const LONGEST_DIFF_IN_MESSAGE = 1500;

const diffs = new WeakMap<Rule, WeakMap<Accepted, string>>();

/** Many links share a rule, and so its diff. */
export function diffOf(before: Accepted, rule: Rule): string {
  const ofRule = getOrAdd(diffs, rule, () => new WeakMap());
  return getOrAdd(ofRule, before, () => ruleDiff(before, rule));
}

export function changeMessage({ place, rule }: Unaccepted, before: Accepted): string {
  const { file, from } = targetOf(place);
  const diff = diffOf(before, rule);
  const rest = diff.length > LONGEST_DIFF_IN_MESSAGE ? ' ("smartlinks accept --interactive" shows all of it.)' : '';
  return `the rule at ${file}:${from} has changed since it was accepted: ${shorten(diff, LONGEST_DIFF_IN_MESSAGE)}${rest}`;
}

export function unlockedMessage(file: string): string {
  const operand = /^[\w./+@-]+$/.test(file) ? file : `'${file.replaceAll("'", "'\\''")}'`;
  return `the link is not in the lock yet; to record its rule, run "smartlinks accept ${operand}"`;
}
