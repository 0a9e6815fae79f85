import { hazardIn } from '../language/languages.ts';
import type { Matcher } from '../match/match.ts';
import { causeOfVerdict } from '../match/messages.ts';
import type { Address, Link } from '../syntax/link.ts';
import { syntaxOf } from '../syntax/syntaxes.ts';

/** Line ends and other control characters, and the marks that reorder text on the screen, which compilers refuse. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/u;

/** A link that stands in no file yet. */
export function looseLink(text: string): Link & { remark?: string } {
  const place = { file: '', line: 1, column: 0, snippetStart: 1, snippetEnd: 1 };
  return { ...place, kind: 'test', live: true, ...syntaxOf(text).read(text), text, length: text.length };
}

export function isSameAddress(a: Address, b: Address): boolean {
  return a.document === b.document && a.section === b.section && a.pattern === b.pattern && a.byAnchor === b.byAnchor;
}

/** Why a text cannot be written as a link, in a place that has some hazards. */
export function faultInText(text: string, hazards: string[]): string | undefined {
  if (UNPRINTABLE.test(text)) return 'the link has a line end or another control character';
  const hazard = hazardIn(text, hazards);
  if (hazard !== undefined) return `${hazard} cannot stand in this comment`;
  return looseLink(text).remark ? 'that is more than a link' : undefined;
}

/** Why a link does not resolve exactly. */
export function faultInTarget(text: string, matcher: Matcher): string | undefined {
  const verdict = matcher.verdictOn(looseLink(text));
  return verdict.match === 'exact' ? undefined : causeOfVerdict(verdict).replace(/\.$/, '');
}
