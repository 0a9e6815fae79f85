import { getOrAdd, groupBy } from '../collections.ts';
import type { Place, Verdict } from '../match/verdict.ts';
import { ruleAt, sharesText, type Rule } from '../rule/rule.ts';
import { isSameRule } from '../rule/sameness.ts';
import { hasTwin } from '../rule/twins.ts';
import type { Document } from '../spec/document.ts';
import type { Link } from '../syntax/link.ts';
import { EarlierWordings } from './earlier.ts';
import { declarerIn, nameOf, type Accepted, type Entry, type Lock } from './lock.ts';

interface Landing {
  link: Link;
  place?: Place;
}

/** A link that took the place of another, and where it lands. */
export interface Rewritten extends Landing {
  old: Link;
}

/** `documents` are all of the project's, since a twin may stand in any. */
function recorderFor(documents: Document[]): (place: Place) => Accepted {
  const recorded = new Map<Rule, Accepted>();
  return (place) =>
    getOrAdd(recorded, ruleAt(place), ({ passages }) => ({ passages, hadTwin: hasTwin(documents, place) }));
}

/** Records the rules of the `chosen` links as they stand, and of no other link among `verdicts` that has an entry. */
export function withAccepted(lock: Lock, verdicts: Verdict[], chosen: Set<Link>, documents: Document[]): Lock {
  const entries = new Map(lock.entries);
  const record = recorderFor(documents);
  for (const [name, namesakes] of groupBy(verdicts, ({ link }) => nameOf(link))) {
    const links = namesakes.map(({ link }) => link);
    const place = namesakes.find(({ link }) => chosen.has(link))?.place;
    if (!place) continue;
    const accepted = record(place);
    // Equal links in one file cannot be told apart without their lines.
    const files = new Set(links.filter((link) => chosen.has(link)).map(({ file }) => file));
    const agrees = (link: Link): boolean =>
      files.has(link.file) || isSameRule(lock.acceptedFor(link) ?? accepted, ruleAt(place));
    if (links.every(agrees)) {
      entries.set(name, accepted);
      for (const link of links) entries.delete(lock.keyInFile(link));
    } else {
      for (const link of links.filter(({ file }) => files.has(file))) entries.set(lock.keyInFile(link), accepted);
    }
  }
  return lock.with(entries);
}

/** Gives a link words that were accepted for another, so that a change which nobody has accepted still shows. */
function carryOver(lock: Lock, entries: Map<string, Accepted>, { link, place }: Landing, carried: Accepted): void {
  const other = entries.get(lock.keyInFile(link)) ?? entries.get(nameOf(link));
  if (!other) {
    entries.set(nameOf(link), carried);
    return;
  }
  // The same link stands in another test, for which other words were accepted.
  const isChanged = !place || !isSameRule(carried, ruleAt(place));
  if (isChanged && !isSameRule(carried, other)) entries.set(lock.keyInFile(link), carried);
}

/** What a place said when some links were accepted, or those of the `unused` entries, if it says something else now. */
function unacceptedChange(
  lock: Lock,
  { link, place }: Required<Landing>,
  { verdicts, unused, documents }: { verdicts: Verdict[]; unused: Entry[]; documents: Document[] },
): Accepted | undefined {
  const ofBroken: Entry[] = [];
  for (const other of verdicts) {
    const accepted = lock.acceptedFor(other.link);
    if (!accepted) continue;
    if (!other.place) ofBroken.push([lock.keyOf(other.link), accepted]);
    else if (sharesText(other.place, place) && !isSameRule(accepted, ruleAt(other.place))) return accepted;
  }
  const earlier = new EarlierWordings([...unused, ...ofBroken], documents).of(link, place);
  return earlier && !isSameRule(earlier, ruleAt(place)) ? earlier : undefined;
}

/** Records links that have just been written. That accepts no change for a test that was linked to the rule before. */
export function withNewLinks(lock: Lock, added: Verdict[], earlier: Verdict[], documents: Document[]): Lock {
  const entries = new Map(lock.entries);
  const record = recorderFor(documents);
  const unused = lock.unusedBy(earlier.map(({ link }) => link));
  for (const { link, place } of added) {
    if (!place) continue;
    const changeFor = (verdicts: Verdict[]): Accepted | undefined =>
      unacceptedChange(lock, { link, place }, { verdicts, unused, documents });
    const ownChange = changeFor(earlier.filter((other) => lock.pathOf(other.link) === lock.pathOf(link)));
    const other = lock.acceptedFor(link);
    if (ownChange) carryOver(lock, entries, { link, place }, ownChange);
    // Under the link's name, the entry would also pass another test that is given this link by hand.
    else if (!other) entries.set(changeFor(earlier) ? lock.keyInFile(link) : nameOf(link), record(place));
    else if (!isSameRule(other, ruleAt(place))) entries.set(lock.keyInFile(link), record(place));
  }
  return lock.with(entries);
}

/** Gives each rewritten link the entry of the old one. */
export function withCarriedOver(lock: Lock, rewritten: Rewritten[]): Lock {
  const entries = new Map(lock.entries);
  for (const one of rewritten) {
    const carried = lock.acceptedFor(one.old);
    if (carried) carryOver(lock, entries, one, carried);
  }
  return lock.with(entries);
}

/** Drops the entries that hold for none of a project's links. With `among`, only those that held for one of these. */
export function withoutUnused(lock: Lock, links: Link[], among?: Link[]): Lock {
  const used = new Set(links.map((link) => lock.keyOf(link)));
  const droppable = among && new Set(among.map((link) => lock.keyOf(link)));
  // A broken reference may not know its document, and so not its key.
  const homeless = links.filter(({ reference, document }) => reference && document === '');
  const stays = (key: string): boolean =>
    used.has(key) || droppable?.has(key) === false || homeless.some((link) => declarerIn(key, link) !== undefined);
  return lock.with(new Map([...lock.entries].filter(([key]) => stays(key))));
}
