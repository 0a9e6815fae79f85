import { getOrAdd } from '../collections.ts';
import { nameOf } from '../lock/lock.ts';
import { paragraphsAt, targetOf, type Place, type Target } from '../match/verdict.ts';
import { pacer } from '../project/pace.ts';
import { changesBetween, ruleDiff } from '../rule/changes.ts';
import { passagesOf, withoutMarks, type PlacedPassage } from '../rule/passages.ts';
import { ruleAt } from '../rule/rule.ts';
import { isSameRule } from '../rule/sameness.ts';
import type { Link } from '../syntax/link.ts';
import { comparePlaces } from '../text/strings.ts';
import { wordDiff } from '../text/word-diff.ts';
import type { Versions } from './versions.ts';

/** A passage of a linked rule that is not what it was. */
export interface Drift {
  /** `moved`: the links now land on another paragraph than they did. */
  kind: 'changed' | 'moved';
  /** For a passage that is gone, the place where it stood. */
  target: Target;
  /** The passage's lines at the earlier revision. */
  was: Target;
  /** Words, with `[-removed-]` and `{+added+}` ones marked. */
  diff: string;
  tests: { file: string; line: number; snippetEnd: number }[];
}

/** The rules of a paragraph and of its section share the paragraph's change, which `key` tells. */
interface Change {
  key: string;
  describe: () => Omit<Drift, 'tests'>;
}

/** What comes and goes with a place. Its lead-in may stay. */
function bodyOf(place: Place): PlacedPassage[] {
  return ruleAt(place).body.flatMap((block) => passagesOf(place.document, block));
}

function linesOf({ document }: Place, { from, to }: PlacedPassage): Target {
  return { file: document.file, from, to };
}

function passageDiff(before?: PlacedPassage, after?: PlacedPassage): string {
  const [was, now] = [before, after].map((passage) => (passage ? withoutMarks(passage) : ''));
  // An item may only have gone to another depth, or into a numbered list.
  return was === now ? wordDiff(before?.text ?? '', after?.text ?? '') : wordDiff(was, now);
}

function changeOf(
  lines: [before?: Target, after?: Target],
  where: Pick<Drift, 'target' | 'was'>,
  before?: PlacedPassage,
  after?: PlacedPassage,
): Change {
  return {
    key: JSON.stringify(lines),
    describe: () => ({ kind: 'changed', ...where, diff: passageDiff(before, after) }),
  };
}

/** Holds what links stand for in one version of the specs against another. */
class Comparison {
  private readonly versions: Versions;

  constructor(versions: Versions) {
    this.versions = versions;
  }

  changesFor(link: Link): Change[] {
    const { before, after } = this.versions;
    const was = before.matcher.resolve(link).place;
    const now = after.matcher.resolve(link).place;
    if (was && now) return this.changesOfLanding(was, now);
    const only = was ?? now;
    if (!only || this.versions.isUnknown(only.document)) return [];

    const { document, section } = only;
    const places = only.quoted ? paragraphsAt(only).map((paragraph) => ({ document, section, paragraph })) : [only];
    return places.flatMap((place) => (was ? this.changesSince(place) : this.changesUpTo(place)));
  }

  private changesOfLanding(was: Place, now: Place): Change[] {
    if (isSameRule(ruleAt(was), ruleAt(now))) return [];
    if (!was.paragraph || !now.paragraph) return this.changes(was, now);
    const heir = this.versions.counterparts().of(was);
    const isElsewhere = heir ? heir.paragraph?.node !== now.paragraph.node : this.versions.counterparts().of(now);
    if (!isElsewhere) return this.changes(was, now);

    const move = { kind: 'moved', target: targetOf(now), was: targetOf(was) } as const;
    const describe: Change['describe'] = () => ({ ...move, diff: ruleDiff(ruleAt(was), ruleAt(now)) });
    return [{ key: JSON.stringify(move), describe }, ...this.changesSince(was)];
  }

  private changes(was: Place, now: Place): Change[] {
    return changesBetween(ruleAt(was), ruleAt(now)).map(({ before, after, near }) => {
      const old = before && linesOf(was, before);
      const current = after && linesOf(now, after);
      const where = { target: near ? linesOf(now, near) : targetOf(now), was: old ?? targetOf(was) };
      return changeOf([old, current], where, before, after);
    });
  }

  private changesSince(was: Place): Change[] {
    const heir = this.versions.counterparts().of(was);
    if (heir) return this.changes(was, heir);
    const target = this.surroundingsOf(was);
    return bodyOf(was).map((before) => {
      const old = linesOf(was, before);
      return changeOf([old, undefined], { target, was: old }, before, undefined);
    });
  }

  private changesUpTo(now: Place): Change[] {
    const earlier = this.versions.counterparts().of(now);
    if (earlier) return this.changes(earlier, now);
    const was = this.surroundingsOf(now);
    return bodyOf(now).map((after) => {
      const target = linesOf(now, after);
      return changeOf([undefined, target], { target, was }, undefined, after);
    });
  }

  /** For a place that the other version lacks: the section or document there that it would belong in. */
  private surroundingsOf(place: Place): Target {
    const { document, section } = place;
    const counterparts = this.versions.counterparts();
    return targetOf(counterparts.of({ document, section }) ?? counterparts.of({ document, whole: true }) ?? place);
  }
}

/** The links that the tests have lost, each at the line of the link that stands in its place. */
function formerLinks(versions: Versions): Link[] {
  return versions.successions().flatMap(({ was, now }) => {
    if (now?.link.text === was.link.text) return [];
    const { file, line, snippetEnd } = (now ?? was).link;
    return { ...was.link, file, line, snippetEnd };
  });
}

/** The changes in the rules that links stand for, or stood for. `isCompared` can leave links out. @internal */
export async function findDrift(
  versions: Versions,
  isCompared: (link: Link) => boolean = () => true,
): Promise<Drift[]> {
  const comparison = new Comparison(versions);
  const changesByName = new Map<string, Change[]>();
  const drifts = new Map<string, Omit<Drift, 'tests'> & { tests: Map<string, Drift['tests'][number]> }>();
  const pace = pacer(versions.after.options.signal);
  for (const links of [versions.after.verdicts.map(({ link }) => link), formerLinks(versions)]) {
    // A link that is gone is listed only for a change that no link of today tells of.
    const told = new Set(drifts.keys());
    for (const link of links.filter((one) => !one.malformed && isCompared(one))) {
      await pace();
      const { file, line, snippetEnd } = link;
      for (const { key, describe } of getOrAdd(changesByName, nameOf(link), () => comparison.changesFor(link))) {
        if (told.has(key)) continue;
        const { tests } = getOrAdd(drifts, key, () => ({ ...describe(), tests: new Map() }));
        tests.set(`${file}:${line}`, { file, line, snippetEnd });
      }
    }
  }
  const placeOf = ({ target }: Drift): { file: string; line: number } => ({ file: target.file, line: target.from });
  const listed = [...drifts.values()].map((drift) => ({ ...drift, tests: [...drift.tests.values()] }));
  return listed.sort((a, b) => comparePlaces(placeOf(a), placeOf(b)));
}
