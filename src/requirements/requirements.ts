import type { RootContent } from 'mdast';
import { addTo, groupBy } from '../collections.ts';
import { sectionFilter } from '../coverage/ignored.ts';
import type { Snippet } from '../coverage/snippets.ts';
import { weakest, type SnippetState } from '../coverage/state.ts';
import { paragraphsAt } from '../match/verdict.ts';
import type { Document, Paragraph, Section } from '../spec/document.ts';
import { plural } from '../text/strings.ts';
import { itemsIn, statementsWithItemsIn } from './items.ts';
import { isWeaker } from './keywords.ts';
import { quotedSentences, quotedWeakLevel } from './quoted.ts';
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

/** A test of an optional step says nothing of the MUST that has the step. */
function ownersServed(owners: Statement[], steps: Statement[]): Statement[] {
  return owners.filter((owner) => steps.length === 0 || steps.some(({ level }) => !isWeaker(level, owner.level)));
}

function snippetsByStatement(statements: Statement[], snippets: Snippet[]): Map<Statement, Snippet[]> {
  const statedAt = groupBy(statements, ({ place }) => place.paragraph ?? place.section);
  const ownersOf = new Map<RootContent, Statement[]>();
  for (const statement of statements) for (const part of statement.parts) addTo(ownersOf, part, statement);

  /** An item's id stands for all that the item states. Any other stands for a statement only if there is no second. */
  function referredTo({ place }: Snippet): Statement[] {
    const { document, section, paragraph, whole } = place;
    if (whole || !section) return [];
    const within = paragraph ? paragraphsAt(place) : [section, ...section.paragraphs];
    const stated = within.flatMap((part) => statedAt.get(part) ?? []);
    return stated.length === 1 || itemsIn(document).has(paragraph ?? section) ? stated : [];
  }

  function creditedBy(snippet: Snippet): Statement[] {
    const { link, place } = snippet;
    if (link.reference && link.pattern === '') {
      const owners = paragraphsAt(place).flatMap(({ block }) => ownersOf.get(block) ?? []);
      const referred = referredTo(snippet);
      return [...referred, ...ownersServed(owners, referred)];
    }
    if (!place.paragraph) return place.whole ? [] : (statedAt.get(place.section) ?? []);
    return paragraphsAt(place).flatMap((paragraph) => {
      const stated = statedAt.get(paragraph);
      const quoted = stated ? quotedBy(snippet, paragraph, stated) : [];
      // An exception for one step is none for the whole.
      const owners = link.kind === 'exception' ? [] : (ownersOf.get(paragraph.block) ?? []);
      const served = [...quoted, ...ownersServed(owners, quoted)];
      // One sentence may have a MUST and a MAY, of which the link quotes only the second.
      const weak = served.length > 0 ? quotedWeakLevel(link, place, paragraph) : undefined;
      return served.filter(({ level }) => !weak || !isWeaker(weak, level));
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

/** A requirement with scenarios is tested by a link of its own, or once they all are. */
function judgeByScenarios(own: Snippet[], scenarios: Snippet[][]): Pick<Requirement, 'snippets' | 'state' | 'reason'> {
  const untested = scenarios.filter((some) => judge(some).state === 'untested').length;
  if (untested > 0 && judge(own).state === 'untested') {
    const reason = `no test for ${untested} of its ${plural(scenarios.length, 'scenario')}`;
    return { snippets: own, state: 'untested', reason };
  }
  const snippets = [...own, ...scenarios.flat()];
  return { snippets, ...judge(snippets) };
}

function scenariosOf({ place: { document, section } }: Statement): Section[] {
  return (section && itemsIn(document).get(section)?.scenarios) ?? [];
}

/**
 * Only the user's own word leaves a section out: a title such as Credits may be a real subject. In a project that
 * `usesIds`, an item with an id is a requirement whatever its words.
 */
export function findRequirements(
  documents: Document[],
  snippets: Snippet[],
  ignoreSections?: string[],
  usesIds = false,
): Requirement[] {
  const isIgnored = sectionFilter(ignoreSections);
  const statements = documents
    .flatMap(usesIds ? statementsWithItemsIn : statementsIn)
    .filter(({ place: { document, section } }) => !(section && isIgnored(document, section)));
  const credited = snippetsByStatement(statements, snippets);
  const bySection = groupBy(snippets, ({ place }) => place.section);
  return statements.map((statement) => {
    const own = credited.get(statement) ?? [];
    const scenarios = usesIds ? scenariosOf(statement).map((section) => bySection.get(section) ?? []) : [];
    return { ...statement, ...judgeByScenarios(own, scenarios) };
  });
}
