import { once } from '../collections.ts';
import type { Matcher } from '../match/match.ts';
import type { Place, Verdict } from '../match/verdict.ts';
import { ruleAt, type Rule } from '../rule/rule.ts';
import { isSameRule } from '../rule/sameness.ts';
import type { Link, Lookup } from '../syntax/link.ts';
import { EarlierWordings } from './earlier.ts';
import { declarerIn, type Accepted, type Entry, type Lock } from './lock.ts';

/** A link's rule that nobody has accepted as it stands. */
export interface Unaccepted {
  place: Place;
  rule: Rule;
  /** What was accepted in its stead. A link that is not in the lock yet has nothing. */
  before?: Accepted;
}

/** Many documents have a section 3, and one that is not read cannot be asked whether it still has. */
const NAMES_ITS_DOCUMENT: Lookup[] = ['fragment', 'anchor'];

/** A reference that names no document follows its id to another, and so gets another name. */
function fromFormerDeclarer(link: Link, unused: Entry[], matcher: Matcher): Accepted | undefined {
  if (!link.reference || NAMES_ITS_DOCUMENT.includes(link.reference.lookup)) return undefined;
  const hasLostId = ([key]: Entry): boolean => {
    const document = declarerIn(key, link);
    return document !== undefined && !matcher.resolve({ ...link, document }).place;
  };
  return unused.find(hasLostId)?.[1];
}

/** The links that resolve, and whose rules the lock lacks or has in other words. */
export function compareWithLock(lock: Lock, verdicts: Verdict[], matcher: Matcher): Map<Link, Unaccepted> {
  // A link that seems new may have left an entry behind.
  const unused = once(() => lock.unusedBy(verdicts.map(({ link }) => link)));
  const wordings = once(() => new EarlierWordings(unused(), matcher.documents));
  const unaccepted = new Map<Link, Unaccepted>();
  for (const { link, place } of verdicts) {
    if (!place) continue;
    const rule = ruleAt(place);
    const own = lock.acceptedFor(link);
    if (own && isSameRule(own, rule)) continue;
    const before = own ?? fromFormerDeclarer(link, unused(), matcher) ?? wordings().of(link, place);
    unaccepted.set(link, before && !isSameRule(before, rule) ? { place, rule, before } : { place, rule });
  }
  return unaccepted;
}
