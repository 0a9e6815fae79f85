import { getOrAdd, once } from '../collections.ts';
import type { Matcher } from '../match/match.ts';
import type { Place, Verdict } from '../match/verdict.ts';
import { likeliestRewording } from '../rule/likeness.ts';
import { ruleAt, type Rule } from '../rule/rule.ts';
import { isSameRule } from '../rule/sameness.ts';
import { placesWithRule } from '../rule/twins.ts';
import type { Link, Lookup } from '../syntax/link.ts';
import { declarerIn, nameOf, type Accepted, type Lock } from './lock.ts';

/** A link's rule that nobody has accepted as it stands. */
export interface Unaccepted {
  place: Place;
  rule: Rule;
  /** What was accepted in its stead. A link that is not in the lock yet has nothing. */
  before?: Accepted;
}

/** Many documents have a section 3, and one that is not read cannot be asked whether it still has. */
const NAMES_ITS_DOCUMENT: Lookup[] = ['fragment', 'anchor'];

/** The entries that no link uses. A link that seems new may have left one of them behind. */
class Leftovers {
  private readonly matcher: Matcher;
  private readonly unused: () => [key: string, accepted: Accepted][];
  private readonly goneByName = new Map<string, Accepted[]>();

  constructor(lock: Lock, verdicts: Verdict[], matcher: Matcher) {
    this.matcher = matcher;
    this.unused = once(() => {
      const used = new Set(verdicts.map(({ link }) => lock.keyOf(link)));
      return [...lock.entries].filter(([key]) => !used.has(key));
    });
  }

  /** A reference that names no document follows its id to another, and so gets another name. */
  fromFormerDeclarer(link: Link): Accepted | undefined {
    if (!link.reference || NAMES_ITS_DOCUMENT.includes(link.reference.lookup)) return undefined;
    const hasLostId = ([key]: [string, Accepted]): boolean => {
      const document = declarerIn(key, link);
      return document !== undefined && !this.matcher.resolve({ ...link, document }).place;
    };
    return this.unused().find(hasLostId)?.[1];
  }

  /** For a link that was rewritten by hand: words that are gone from the document, and are much like its rule. */
  earlierWordingOf(link: Link, place: Place): Accepted | undefined {
    const gone = getOrAdd(this.goneByName, link.document, () => this.goneFrom(link, place));
    return likeliestRewording(ruleAt(place), gone, (accepted) => accepted);
  }

  private goneFrom(link: Link, { document }: Place): Accepted[] {
    const start = nameOf({ document: link.document, section: null, pattern: '' }).slice(0, -1);
    const namesDocument = (key: string): boolean => key.startsWith(start) && '/#'.includes(key[start.length]);
    const stands = (accepted: Accepted): boolean =>
      placesWithRule([document], accepted, 'paragraphs').length > 0 ||
      placesWithRule([document], accepted, 'sections').length > 0;
    return this.unused().flatMap(([key, accepted]) => (namesDocument(key) && !stands(accepted) ? accepted : []));
  }
}

/** The links that resolve, and whose rules the lock lacks or has in other words. */
export function compareWithLock(lock: Lock, verdicts: Verdict[], matcher: Matcher): Map<Link, Unaccepted> {
  const leftovers = new Leftovers(lock, verdicts, matcher);
  const unaccepted = new Map<Link, Unaccepted>();
  for (const { link, place } of verdicts) {
    if (!place) continue;
    const rule = ruleAt(place);
    const own = lock.acceptedFor(link);
    if (own && isSameRule(own, rule)) continue;
    const before = own ?? leftovers.fromFormerDeclarer(link) ?? leftovers.earlierWordingOf(link, place);
    unaccepted.set(link, before && !isSameRule(before, rule) ? { place, rule, before } : { place, rule });
  }
  return unaccepted;
}
