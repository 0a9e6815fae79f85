import type { Matcher } from '../match/match.ts';
import type { Place, Status } from '../match/verdict.ts';
import type { Link } from '../syntax/link.ts';
import { shorten } from '../text/strings.ts';
import type { Commit } from '../workspace/file-history.ts';
import { LIKE_OLD_TEXT, type Candidate } from './rank.ts';
import { withPattern } from './readings.ts';

const CAUSES: Record<Status, string> = {
  ok: 'It resolves, but not as it is spelled.',
  malformed: 'It cannot be read.',
  'unknown-document': 'No document has that name.',
  'unknown-section': 'The document has no such heading.',
  'ambiguous-id': 'Several places declare its id.',
  'no-paragraph': 'The section is there, but no paragraph in it has those words.',
};

const SHORT_ID = 9;
const LONGEST_SUBJECT = 60;
/** From this wording, a paragraph of the link's own section or one with most of its words is taken for its rule. */
const LIKE_QUOTED_RULE = { inSection: 0.9, wording: 0.7 };

export const IN_SAME_SECTION = 'in the same section';

function describe(commit: Commit | undefined): string {
  if (!commit) return 'a change that is not committed';
  return `commit ${commit.id.slice(0, SHORT_ID)} (${commit.date}, "${shorten(commit.subject, LONGEST_SUBJECT)}")`;
}

export function resolvedUntil(commit: Commit | undefined): string {
  return `It resolved until ${describe(commit)}.`;
}

export function removedBy(commit: Commit | undefined): string {
  return `The text is gone: ${describe(commit)} removed it.`;
}

/** For a link of which history says nothing. */
export function causeOfFailure(status: Status, hasLookalike = true): string {
  if (hasLookalike || status === 'malformed') return CAUSES[status];
  return `${CAUSES[status]} Nothing else is like it, so the text seems to be gone.`;
}

/** Where a place is, as seen from a link. */
export function whereFrom(link: Link, { document, section }: Place, matcher: Matcher): string {
  if (!matcher.names.find(link.document).entries.includes(document)) return `in ${document.id}`;
  const named = matcher.resolve(withPattern(link, '')).place?.section;
  return section === named || section?.title === link.section ? IN_SAME_SECTION : 'under another heading';
}

export function ruleChanged(where: string): string {
  return where === IN_SAME_SECTION ? 'the rule changed' : `the rule changed, and stands ${where}`;
}

/** `differs` says whether the candidate's text is another than the link's old rule or, failing that, its keyphrases. */
export function reasonFor(found: Candidate, where: string, differs: boolean): string {
  const { entry, wording, isExact, likeOldText, inDocument, inSection, drawback } = found;
  const elsewhere = inDocument ? '' : ` ${where}`;
  if (drawback === 'pointer') return 'only a pointer to text elsewhere';
  if (drawback === 'superseded') return `the text stands in ${entry.document.id}, which seems to be superseded`;
  if (found.isLastResort) return 'only the section, without the keyphrases';
  if (!entry.paragraph && found.isTerm) return `the term is a heading now${elsewhere}`;
  if (differs && likeOldText >= LIKE_OLD_TEXT.probable) return ruleChanged(where);
  if (!entry.paragraph) return `a heading with ${isExact ? 'the same' : 'similar'} words${elsewhere}`;
  if (!differs) return `the same words stand ${where}`;
  if (isExact) return `the keyphrases stand ${where}, but the rule there is another`;
  const isQuotedRule = inSection >= LIKE_QUOTED_RULE.inSection || wording >= LIKE_QUOTED_RULE.wording;
  return isQuotedRule ? ruleChanged(where) : `similar words stand ${where}`;
}
