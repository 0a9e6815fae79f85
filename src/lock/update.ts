import { getOrAdd, groupBy } from '../collections.ts';
import type { Place, Verdict } from '../match/verdict.ts';
import { ruleAt, type Rule } from '../rule/rule.ts';
import { isSameRule } from '../rule/sameness.ts';
import { hasTwin } from '../rule/twins.ts';
import type { Document } from '../spec/document.ts';
import type { Link } from '../syntax/link.ts';
import { declarerIn, nameOf, type Accepted, type Lock } from './lock.ts';

/** A link that took the place of another, and where it lands. */
export interface Rewritten {
  old: Link;
  link: Link;
  place?: Place;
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
      files.has(link.file) || isSameRule(lock.acceptedFor(link) ?? accepted, accepted);
    if (links.every(agrees)) {
      entries.set(name, accepted);
      for (const link of links) entries.delete(lock.keyInFile(link));
    } else {
      for (const link of links.filter(({ file }) => files.has(file))) entries.set(lock.keyInFile(link), accepted);
    }
  }
  return lock.with(entries);
}

/** Records links that have just been written. That accepts no change for an equal link that stood already. */
export function withNewLinks(lock: Lock, added: Verdict[], earlier: Link[], documents: Document[]): Lock {
  const entries = new Map(lock.entries);
  const record = recorderFor(documents);
  const stoodAlready = new Set(earlier.map((link) => lock.keyInFile(link)));
  for (const { link, place } of added) {
    if (!place) continue;
    const other = lock.acceptedFor(link);
    if (!other) entries.set(nameOf(link), record(place));
    else if (!isSameRule(other, ruleAt(place)) && !stoodAlready.has(lock.keyInFile(link)))
      entries.set(lock.keyInFile(link), record(place));
  }
  return lock.with(entries);
}

/** Gives each rewritten link the entry of the old one, so that a change which nobody has accepted still shows. */
export function withCarriedOver(lock: Lock, rewritten: Rewritten[]): Lock {
  const entries = new Map(lock.entries);
  for (const { old, link, place } of rewritten) {
    const carried = lock.acceptedFor(old);
    if (!carried) continue;
    const other = entries.get(lock.keyInFile(link)) ?? entries.get(nameOf(link));
    if (!other) {
      entries.set(nameOf(link), carried);
      continue;
    }
    // The same link stands in another test, for which other words were accepted.
    const isChanged = !place || !isSameRule(carried, ruleAt(place));
    if (isChanged && !isSameRule(carried, other)) entries.set(lock.keyInFile(link), carried);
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
