import type { Place } from '../match/verdict.ts';
import { changesBetween } from '../rule/changes.ts';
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

  const lines = new Set(read.passages.map(({ from }) => from));
  return changesBetween(before, rule).every(({ after }) => after !== undefined && lines.has(after.from));
}
