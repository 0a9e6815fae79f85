import { getOrAdd } from '../collections.ts';
import { targetOf, type Target } from '../match/verdict.ts';
import { warning, type Problem } from '../problems/problem.ts';
import { changesBetween, ruleDiff } from '../rule/changes.ts';
import { withoutMarks } from '../rule/passages.ts';
import type { Rule } from '../rule/rule.ts';
import type { Link } from '../syntax/link.ts';
import { shorten } from '../text/strings.ts';
import type { Unaccepted } from './compare.ts';
import type { Accepted } from './lock.ts';

/** How a rule differs from what was accepted. */
export interface Difference {
  /** The first passage that differs. */
  target: Target;
  /** Words, with `[-removed-]` and `{+added+}` ones marked. */
  diff: string;
  /** It is equal for the rules that differ by the same edits, such as a paragraph's and its section's. */
  edits: string;
}

/** A whole section may have been rewritten. */
const LONGEST_DIFF_IN_MESSAGE = 1500;

/** Many links share a rule. */
const differences = new WeakMap<Rule, WeakMap<Accepted, Difference>>();

function findDifference({ place, rule }: Unaccepted, accepted: Accepted): Difference {
  const { file } = place.document;
  const changes = changesBetween(accepted, rule);
  const first = changes.at(0)?.near;
  const edits = changes.map(({ before, after }) => [before && withoutMarks(before), after?.from]);
  return {
    target: first ? { file, from: first.from, to: first.to } : targetOf(place),
    diff: ruleDiff(accepted, rule),
    edits: JSON.stringify([file, edits]),
  };
}

/** Undefined for a link that is not in the lock. */
export function differenceOf(unaccepted: Unaccepted): Difference | undefined {
  const { rule, before } = unaccepted;
  const ofRule = getOrAdd(differences, rule, () => new WeakMap());
  return before && getOrAdd(ofRule, before, () => findDifference(unaccepted, before));
}

export function differencesAmong(unaccepted: Map<Link, Unaccepted>): Map<Link, Difference> {
  const found = new Map<Link, Difference>();
  for (const [link, one] of unaccepted) {
    const difference = differenceOf(one);
    if (difference) found.set(link, difference);
  }
  return found;
}

function changeMessage({ target, diff }: Difference): string {
  const message = `the rule has changed since it was accepted, at ${target.file}:${target.from}`;
  if (diff.length <= LONGEST_DIFF_IN_MESSAGE) return `${message}: ${diff}`;
  return `${message}: ${shorten(diff, LONGEST_DIFF_IN_MESSAGE)} ("smartlinks accept --interactive" shows all of it.)`;
}

function unlockedMessage(file: string): string {
  const operand = /^[\p{L}\p{N}_./+@-]+$/u.test(file) ? file : `'${file.replaceAll("'", "'\\''")}'`;
  return `the link is not in the lock yet; to record its rule, run "smartlinks accept ${operand}"`;
}

/** What a report says of the links that the lock does not vouch for. */
export function messagesOn(unaccepted: Map<Link, Unaccepted>): { changes: Map<Link, string>; unlocked: Problem[] } {
  const changes = new Map<Link, string>();
  const unlocked: Problem[] = [];
  for (const [link, one] of unaccepted) {
    const difference = differenceOf(one);
    if (difference) changes.set(link, changeMessage(difference));
    else unlocked.push(warning('not-in-lock', unlockedMessage(link.file), link.file, link.line));
  }
  return { changes, unlocked };
}
