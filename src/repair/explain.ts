import { quotedPhrases } from '../match/tolerance.ts';
import type { Verdict } from '../match/verdict.ts';
import type { Link } from '../syntax/link.ts';
import { shorten } from '../text/strings.ts';
import { wordDiff } from '../text/word-diff.ts';
import type { Trail } from './history.ts';
import type { Candidate } from './rank.ts';
import { counterpart, textFor } from './rewrite.ts';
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

/** How the words that the author quoted differ from those of a paragraph, if they do. */
export function changeIn({ entry, address, survival }: Candidate): string | undefined {
  if (survival || !entry.paragraph) return undefined;
  const quoted = quotedPhrases(address, entry.document).join(' ');
  const text = textFor(address, entry);
  const stretch = counterpart(quoted, text);
  return wordDiff(quoted, stretch ? text.slice(stretch.from, stretch.to) : shorten(text, 80));
}

export function reasonFor(found: Candidate, link: Link): string {
  const { entry, wording, survival, lineage, inDocument, inSection, drawback, isTerm } = found;
  const intact = survival !== undefined;
  if (drawback === 'stub') return 'only a pointer to text elsewhere';
  if (drawback) return `the text stands in ${entry.document.id}, which seems to be superseded`;
  const sameSection = inDocument && (link.byAnchor ? inSection === 1 : entry.section.title === link.section);
  const where = sameSection ? 'in the same section' : inDocument ? 'under another heading' : `in ${entry.document.id}`;
  if (entry.paragraph) {
    const renaming = survival?.swaps.map(({ was, now }) => `, with "${was}" as "${now}" throughout`).join('') ?? '';
    if (!intact && (lineage >= 0.5 || inSection >= 0.9 || wording >= 0.7))
      return `the rule changed${sameSection ? '' : `, and stands ${where}`}`;
    if (lineage >= 0.5) return `history leads to this paragraph, now ${where}${renaming}`;
    return `${intact ? 'the same' : 'similar'} words stand ${where}${renaming}`;
  }
  if (isTerm) return `the term is a heading now${inDocument ? '' : ` ${where}`}`;
  if (wording === 0 && link.pattern !== '') return ONLY_SECTION;
  if (lineage >= 0.5) return `history leads to this section${inDocument ? '' : `, now ${where}`}`;
  return `a heading with ${intact ? 'the same' : 'similar'} words${inDocument ? '' : ` stands ${where}`}`;
}
