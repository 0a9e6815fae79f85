import type { Verdict } from '../match/verdict.ts';
import type { Link } from '../syntax/link.ts';
import { shorten } from '../text/strings.ts';
import type { Trail } from './history.ts';
import type { Candidate } from './rank.ts';
import type { Commit } from './versions.ts';

const CAUSES = {
  ok: 'It resolves, but not as it is spelled.',
  malformed: 'It cannot be read.',
  'unknown-document': 'No document has that name.',
  'unknown-section': 'The document has no such heading.',
  'no-paragraph': 'The section is there, but no paragraph in it has those words.',
};

const ONLY_SECTION = 'only the section, without the keyphrases';

function describe(commit: Commit | undefined): string {
  return commit
    ? `commit ${commit.id} (${commit.date}, "${shorten(commit.subject, 60)}")`
    : 'a change that is not committed';
}

export function explain(
  { status }: Verdict,
  trail: Trail | undefined,
  suggestions: { safe: boolean; reason: string }[],
): string {
  if (trail?.isGone && !suggestions[0]?.safe) return `The text is gone: ${describe(trail.commit)} removed it.`;
  if (trail?.isWhole) return `It resolved until ${describe(trail.commit)}.`;
  const seemsGone = status !== 'malformed' && suggestions.every(({ reason }) => reason === ONLY_SECTION);
  return seemsGone ? `${CAUSES[status]} Nothing else is like it, so the text seems to be gone.` : CAUSES[status];
}

export function reasonFor({ entry, wording, intact, lineage, inDocument, drawback }: Candidate, link: Link): string {
  if (drawback === 'stub') return 'only a pointer to text elsewhere';
  if (drawback) return `the text stands in ${entry.document.id}, which seems to be superseded`;
  const sameSection = inDocument && entry.section.title === link.section;
  const where = sameSection ? 'in the same section' : inDocument ? 'under another heading' : `in ${entry.document.id}`;
  if (entry.paragraph) {
    if (lineage >= 0.5) return `history leads to this paragraph, ${intact ? 'now' : 'reworded'} ${where}`;
    return `${intact ? 'the same' : 'similar'} words stand ${where}`;
  }
  if (wording === 0 && link.pattern !== '') return ONLY_SECTION;
  if (lineage >= 0.5) return `history leads to this section${inDocument ? '' : `, now ${where}`}`;
  return `a heading with ${intact ? 'the same' : 'similar'} words${inDocument ? '' : ` stands ${where}`}`;
}
