import type { RootContent } from 'mdast';
import { addTo, groupBy } from '../collections.ts';
import { sectionFilter } from '../coverage/ignored.ts';
import type { Snippet } from '../coverage/snippets.ts';
import { weakest, type SnippetState } from '../coverage/state.ts';
import { paragraphsAt } from '../match/verdict.ts';
import type { Document, Paragraph } from '../spec/document.ts';
import { quotedSentences } from './quoted.ts';
import { statementsIn, type Statement } from './statements.ts';

export type RequirementState = SnippetState | 'excused';

/** A statement, with the links that count towards it and the state that they give it. */
export interface Requirement extends Statement {
  /** Those of every kind of link. */
  snippets: Snippet[];
  state: RequirementState;
  /** Why it is not passing, as a clause. */
  reason?: string;
}

/** Of a paragraph's statements, those that a link quotes. An id quotes nothing, and stands for an only one. */
function quotedBy({ link, place }: Snippet, paragraph: Paragraph, statements: Statement[]): Statement[] {
  const quoted = quotedSentences(link, place, paragraph);
  if (!quoted) return statements.length === 1 ? statements : [];
  return statements.filter(({ node, from }) => quoted.some((one) => one.node === node && one.from === from));
}

function snippetsByStatement(statements: Statement[], snippets: Snippet[]): Map<Statement, Snippet[]> {
  const statedAt = groupBy(statements, ({ place }) => place.paragraph ?? place.section);
  const ownersOf = new Map<RootContent, Statement[]>();
  for (const statement of statements) for (const part of statement.parts) addTo(ownersOf, part, statement);

  function creditedBy(snippet: Snippet): Statement[] {
    const { link, place } = snippet;
    if (!place.paragraph) return place.whole ? [] : (statedAt.get(place.section) ?? []);
    return paragraphsAt(place).flatMap((paragraph) => {
      const stated = statedAt.get(paragraph);
      const quoted = stated ? quotedBy(snippet, paragraph, stated) : [];
      // An exception for one step is none for the whole.
      const owners = link.kind === 'exception' ? [] : (ownersOf.get(paragraph.block) ?? []);
      return [...quoted, ...owners];
    });
  }

  const credited = new Map<Statement, Snippet[]>();
  for (const snippet of snippets)
    for (const statement of new Set(creditedBy(snippet))) addTo(credited, statement, snippet);
  return credited;
}

function judge(snippets: Snippet[]): Pick<Requirement, 'state' | 'reason'> {
  const judgement = weakest(snippets);
  const isExcused = judgement.state === 'untested' && snippets.some(({ link }) => link.kind === 'exception');
  return isExcused ? { state: 'excused' } : judgement;
}

/** Only the user's own word leaves a section out: a title such as Credits may be a real subject. */
export function findRequirements(documents: Document[], snippets: Snippet[], ignoreSections?: string[]): Requirement[] {
  const isIgnored = sectionFilter(ignoreSections);
  const statements = documents
    .flatMap(statementsIn)
    .filter(({ place: { document, section } }) => !(section && isIgnored(document, section)));
  const credited = snippetsByStatement(statements, snippets);
  return statements.map((statement) => {
    const own = credited.get(statement) ?? [];
    return { ...statement, snippets: own, ...judge(own) };
  });
}
