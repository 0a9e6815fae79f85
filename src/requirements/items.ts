import { groupBy, memoize } from '../collections.ts';
import { criteriaIn } from '../spec/criteria.ts';
import type { Document, Paragraph, Section } from '../spec/document.ts';
import { depthOf } from '../spec/outline.ts';
import { declaredIds, type DeclaredId, type IdKind } from '../spec/ids.ts';
import { plainTitle } from '../spec/plain.ts';
import { sentencesOf, statementsIn, type Statement } from './statements.ts';

/** A part of a spec that has an id of its own, so that a reference to it is about all that it states. */
export interface Item {
  section: Section;
  /** Absent where it is a whole section. */
  paragraphs?: Paragraph[];
  /** The sections that spell it out, each of which wants a test. */
  scenarios: Section[];
  /** A scenario is a case of a requirement, and none itself. */
  isScenario: boolean;
}

/** Such as `FR-001`, of the series `FR`. */
const NUMBERED_ID = /^(?<series>[A-Z][\w.-]*?)[-_.](?<number>\d+(?:\.\d+)*)[a-z]?$/;
const NUMBERED_KINDS: IdKind[] = ['bold', 'plain', 'bracket'];
const NAME_AS_ID = /^\w+(?:[-.~:]\w+)+$/;

/** `UTF-8` looks like an id too, but is not padded with zeros, nor one of a series. */
function numberedAmong(ids: DeclaredId[]): DeclaredId[] {
  const numbered = ids.filter(({ kind, id }) => NUMBERED_KINDS.includes(kind) && NUMBERED_ID.test(id));
  const series = groupBy(numbered, ({ id }) => NUMBERED_ID.exec(id)?.groups?.series);
  return [...series.values()].filter((some) => some.length > 1 || /\D0\d/.test(some[0].id)).flat();
}

function isItem({ kind, id, label }: DeclaredId): boolean {
  return kind === 'rule' || (kind === 'code' && NAME_AS_ID.test(id)) || label === 'Requirement' || label === 'Scenario';
}

function subsectionsOf({ sections }: Document, section: Section): Section[] {
  const below = sections.slice(sections.indexOf(section) + 1);
  const end = below.findIndex((other) => depthOf(other) <= depthOf(section));
  return end < 0 ? below : below.slice(0, end);
}

/** By the first paragraph, or else the section, which is where a reference to one lands. */
export const itemsIn = memoize((document: Document): Map<Paragraph | Section, Item> => {
  const ids = declaredIds(document);
  const scenarios = new Set(ids.filter(({ label }) => label === 'Scenario').map(({ section }) => section));
  const criteria = criteriaIn(document).filter(({ paragraphs }) => paragraphs);
  const items = new Map<Paragraph | Section, Item>();
  for (const { section, paragraphs } of [...ids.filter(isItem), ...numberedAmong(ids), ...criteria]) {
    const below = paragraphs ? [] : subsectionsOf(document, section);
    items.set(paragraphs?.[0] ?? section, {
      section,
      paragraphs,
      scenarios: below.filter((other) => scenarios.has(other)),
      isScenario: !paragraphs && scenarios.has(section),
    });
  }
  return items;
});

/** An item with no keyword is a MUST, in the words of its heading or its first sentence. */
function statementOf(document: Document, { section, paragraphs }: Item): Statement | [] {
  const parts = [...new Set((paragraphs ?? section.paragraphs).map(({ block }) => block))];
  if (!paragraphs) {
    const text = plainTitle(document, section);
    const place = { document, section };
    return section.heading
      ? { node: section.heading, from: 0, to: text.length, text, place, level: 'MUST', parts }
      : [];
  }
  for (const paragraph of paragraphs) {
    // The id may stand alone.
    const sentence = sentencesOf(document, paragraph).find(({ text }) => !NAME_AS_ID.test(text));
    if (sentence) return { ...sentence, place: { document, section, paragraph }, level: 'MUST', parts };
  }
  return [];
}

/** The statements of a document, and one more for each item that has none, in the order of the text. */
export const statementsWithItemsIn = memoize((document: Document): Statement[] => {
  const stated = statementsIn(document);
  const taken = new Set(stated.flatMap(({ place }) => [place.paragraph, place.section]));
  const hasStatement = ({ section, paragraphs }: Item): boolean => {
    if (paragraphs) return paragraphs.some((paragraph) => taken.has(paragraph));
    return taken.has(section);
  };
  const bare = [...itemsIn(document).values()].filter((item) => !item.isScenario && !hasStatement(item));
  const lineOf = ({ place }: Statement): number => (place.paragraph ?? place.section)?.from ?? 0;
  return [...stated, ...bare.flatMap((item) => statementOf(document, item))].sort((a, b) => lineOf(a) - lineOf(b));
});
