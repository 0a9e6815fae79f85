import type { Place } from '../match/verdict.ts';
import { changesBetween } from '../rule/changes.ts';
import type { Passage } from '../rule/passages.ts';
import { hasParagraph, ruleAt } from '../rule/rule.ts';
import type { Accepted } from './lock.ts';

/**
 * Whether a person who accepts the text at `named` has thereby read all that changed for a link. A link to a section
 * may have other changes too.
 */
export function isAcceptedWith(named: Place, linked: Place, before: Accepted | undefined): boolean {
  if (named.document !== linked.document) return false;
  const read = ruleAt(named);
  const rule = ruleAt(linked);
  if (read === rule) return true;
  if (!named.paragraph) return linked.section === named.section && !linked.whole;
  if (!before || !hasParagraph(rule, named.document, named.paragraph)) return false;

  // In a list, a passage has the mark of its item before it.
  const wasRead = ({ text }: Passage): boolean => read.passages.some((own) => text.endsWith(own.text));
  return changesBetween(before, rule).every(
    (change) => change.after.length >= change.before.length && change.after.every(wasRead),
  );
}
