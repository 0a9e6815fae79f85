import type { RootContent } from 'mdast';
import { memoize } from '../collections.ts';
import { splitLines } from '../text/strings.ts';
import type { Document, Paragraph, Section } from './document.ts';
import { plainTitle } from './plain.ts';
import { depthOf } from './outline.ts';
import { firstLineOf, lastLineOf } from './tree.ts';

/** A requirement as Kiro numbers it, such as 2, or one of its acceptance criteria, such as 2.3. */
export interface Criterion {
  id: string;
  section: Section;
  /** Absent where it is a heading. */
  paragraphs?: Paragraph[];
}

/** "Requirement 2", or the like in another language, or a number alone. */
const NUMBERED_TITLE = /^(?:\p{L}+ ?)?(?<number>\d+(?:\.\d+)?)(?![\w-]|\.\d)/u;
const FILE_OF_REQUIREMENTS = /(?:^|\/)(?:requirements|bugfix)\.md$/;
/** The number of an item, as it is written: Markdown itself would count them anew. */
const NUMBER_OF_ITEM = /^ {0,2}(?<number>\d+[a-z]?)[.)] /;
/** A criterion that has its whole number before it. */
const OWN_NUMBER = /^\s*(?:[-*] +)?\**(?:AC[ -]?)?(?<number>\d+\.\d+[a-z]?)[.:]?\**[.:]? /;

function itemsOf({ tree }: Document): RootContent[] {
  return tree.children.flatMap((node) => (node.type === 'list' ? node.children : []));
}

function criteriaOfSection(
  section: Section,
  parent: string | undefined,
  items: RootContent[],
  lines: string[],
): Criterion[] {
  return section.paragraphs.flatMap((paragraph) => {
    if (paragraph.node.type === 'code') return [];
    const item = items.find((one) => firstLineOf(one) === paragraph.from);
    const end = lastLineOf(item ?? paragraph.node);
    const paragraphs = section.paragraphs.filter(({ from }) => paragraph.from <= from && from <= end);
    const own = lines.slice(paragraph.from - 1, paragraph.to);
    const number = item && parent ? NUMBER_OF_ITEM.exec(own[0])?.groups?.number : undefined;
    if (number) return { id: `${parent}.${number}`, section, paragraphs };
    return own
      .flatMap((line) => OWN_NUMBER.exec(line)?.groups?.number ?? [])
      .map((id) => ({ id, section, paragraphs }));
  });
}

/** In a file of another name than Kiro's, only what stands under a heading "Requirement N" counts. */
export const criteriaIn = memoize((document: Document): Criterion[] => {
  const isKiroFile = FILE_OF_REQUIREMENTS.test(document.file);
  const lines = splitLines(document.text);
  const items = itemsOf(document);
  const criteria: Criterion[] = [];
  let requirement: { id: string; depth: number } | undefined;
  for (const section of document.sections) {
    const title = section.heading ? plainTitle(document, section) : '';
    const id = isKiroFile || title.startsWith('Requirement ') ? NUMBERED_TITLE.exec(title)?.groups?.number : undefined;
    if (requirement && depthOf(section) <= requirement.depth) requirement = undefined;
    if (id) {
      criteria.push({ id, section });
      requirement = { id, depth: depthOf(section) };
    }
    if (requirement ?? isKiroFile) criteria.push(...criteriaOfSection(section, requirement?.id, items, lines));
  }
  return criteria;
});
