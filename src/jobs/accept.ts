import { groupBy } from '../collections.ts';
import type { Unaccepted } from '../lock/compare.ts';
import type { Lock } from '../lock/lock.ts';
import { differenceOf } from '../lock/messages.ts';
import { emptyLock } from '../lock/read.ts';
import { withAccepted, withoutUnused } from '../lock/update.ts';
import { targetOf, type Target, type Verdict } from '../match/verdict.ts';
import { isError, type Problem } from '../problems/problem.ts';
import { lockFileOf, type InputOptions } from '../project/options.ts';
import type { Snapshot } from '../project/project.ts';
import { ruleAt } from '../rule/rule.ts';
import { shownText } from '../rule/sameness.ts';
import type { Link } from '../syntax/link.ts';
import { subjectsNamed, verdictsNamed } from './accept-names.ts';
import { hasAllLinks, updateLock } from './lock-edits.ts';
import { openProject, testsOf } from './open.ts';

/** A rule that is new to the lock or has changed, with the links that stand for it. */
export interface RuleToAccept {
  target: Target;
  text: string;
  /** Words, with `[-removed-]` and `{+added+}` ones marked. A rule that is new to the lock has none. */
  diff?: string;
  tests: { file: string; line: number; snippetEnd: number; link: string; code: string }[];
}

export interface AcceptOptions extends InputOptions {
  /** Gives those of the rules that are to be accepted. Default: all. */
  choose?: (rules: RuleToAccept[]) => Promise<RuleToAccept[]>;
}

export interface AcceptReport {
  /** The lock's file. */
  file: string;
  accepted: RuleToAccept[];
  /** How many links are still changed or not in the lock. */
  remaining: number;
  /** How many of the links that were named are broken, and so stand for no rule. */
  broken: number;
  /** How many links that no test has any more were dropped from the lock. */
  dropped: number;
  /** The files that cannot be read. With any, nothing is accepted. */
  problems: Problem[];
}

/** Without a lock, every link that resolves is yet to be accepted. */
function unacceptedAmong(verdicts: Verdict[], { lock, unaccepted }: Snapshot): (Unaccepted & { link: Link })[] {
  return verdicts.flatMap(({ link, place }) => {
    const found = lock ? unaccepted.get(link) : place && { place, rule: ruleAt(place) };
    return found ? { ...found, link } : [];
  });
}

/** Each new rule and each edit once, with the links that it concerns. */
function rulesToAccept(verdicts: Verdict[], snapshot: Snapshot): Map<RuleToAccept, Link[]> {
  const linesByFile = new Map(snapshot.tests.map(({ file, text = '' }) => [file, text.split('\n')]));
  const testOf = ({ file, line, snippetStart, snippetEnd, text }: Link): RuleToAccept['tests'][number] => {
    const code = linesByFile.get(file)?.slice(snippetStart - 1, snippetEnd) ?? [];
    return { file, line, snippetEnd, link: text, code: code.join('\n') };
  };
  const rules = new Map<RuleToAccept, Link[]>();
  const groups = groupBy(unacceptedAmong(verdicts, snapshot), (one) => differenceOf(one)?.edits ?? one.rule);
  for (const group of groups.values()) {
    // A paragraph's own rule shows an edit better than its section's.
    const shown = group.find(({ place }) => place.paragraph) ?? group[0];
    const { target = targetOf(shown.place), diff } = differenceOf(shown) ?? {};
    const links = group.map(({ link }) => link);
    rules.set({ target, text: shownText(shown.rule), diff, tests: links.map(testOf) }, links);
  }
  return rules;
}

/**
 * Records the rules of some links as they stand in a snapshot, which must have all documents. Gives the number of
 * unused entries that were dropped. @internal
 */
export async function acceptLinks(snapshot: Snapshot, links: Link[], { dropsUnused = false } = {}): Promise<number> {
  const { verdicts, matcher, workspace, options } = snapshot;
  const allLinks = verdicts.map(({ link }) => link);
  let dropped = 0;
  await updateLock(snapshot, (lock = emptyLock(workspace, lockFileOf(options))): Lock => {
    const updated = withAccepted(lock, verdicts, new Set(links), matcher.documents);
    const kept = dropsUnused ? withoutUnused(updated, allLinks) : updated;
    dropped = updated.entries.size - kept.entries.size;
    return kept;
  });
  return dropped;
}

/**
 * Records in the lock the rules that links stand for: all links, or those in or to the files that are named. A name is
 * a file, folder or glob of tests, a file or folder of specs, or `FILE:LINE` in either.
 */
export async function accept(names: string[] = [], options: AcceptOptions = {}): Promise<AcceptReport> {
  const { hasAllTests = !options.tests?.length, choose } = options;
  const subjects = await subjectsNamed(names, options);
  const tests = [...testsOf(options), ...subjects.flatMap(({ moreTests }) => moreTests)];
  const snapshot = await openProject({ ...options, tests, hasAllTests }).snapshot('all');
  const problems = [...snapshot.problems, ...snapshot.otherProblems].filter(isError);
  const file = lockFileOf(options);
  const waiting = unacceptedAmong(snapshot.verdicts, snapshot).length;
  // What cannot be read may have links, or the twin of a rule.
  if (problems.length > 0) return { file, accepted: [], remaining: waiting, broken: 0, dropped: 0, problems };

  const named = verdictsNamed(subjects, snapshot);
  const rules = rulesToAccept(named, snapshot);
  const accepted = choose ? await choose([...rules.keys()]) : [...rules.keys()];
  const chosen = accepted.flatMap((rule) => rules.get(rule) ?? []);
  const asked = new Set([...rules.values()].flat());
  const unchanged = named.map(({ link }) => link).filter((link) => !asked.has(link));
  // An entry that no link uses may be what a changed rule is held against.
  const dropsUnused = names.length === 0 && hasAllLinks(snapshot) && accepted.length === rules.size;
  const isAllRefused = rules.size > 0 && accepted.length === 0;
  const dropped = isAllRefused ? 0 : await acceptLinks(snapshot, [...unchanged, ...chosen], { dropsUnused });
  const broken = named.filter(({ place }) => !place).length;
  return { file, accepted, remaining: waiting - chosen.length, broken, dropped, problems };
}
