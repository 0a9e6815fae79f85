import type { RootContent } from 'mdast';
import { memoize } from '../collections.ts';
import type { Place } from '../match/verdict.ts';
import type { Document, Paragraph, Section } from '../spec/document.ts';
import { statedTextOf } from '../spec/stated.ts';
import { isTextBlock, type InlineHolder } from '../spec/tree.ts';
import { squeeze } from '../text/strings.ts';
import { hasKeywordAsVerb, levelOf, levelsFrom, MAY_HAVE_KEYWORD, type Level } from './keywords.ts';
import { sentencesIn, type Span } from './sentences.ts';
import { shownTextOf } from './shown-text.ts';
import { stepsAfter } from './steps.ts';

/** A sentence, with its offsets in the stated text of the paragraph, cell or heading that has it. */
export interface Sentence extends Span {
  node: InlineHolder;
  text: string;
}

/** A requirement as its document states it, whichever links exist. */
export interface Statement extends Sentence {
  /** It has no paragraph if the requirement is a heading. */
  place: Place;
  level: Level;
  /** The blocks that spell it out, such as its steps. A test of one counts towards it. */
  parts: RootContent[];
  /** In a table: the labels of its row and its column, without which a bare "REQUIRED" says nothing. */
  cell?: string;
}

const ENDS_IN_COLON = /[:：]$/;

function holdersIn({ node }: Paragraph): InlineHolder[] {
  if (node.type === 'tableRow') return node.children;
  return isTextBlock(node) ? [node] : [];
}

/** A paragraph's sentences, less what is struck out. Code has none. */
export function sentencesOf({ markup }: Document, paragraph: Paragraph): Sentence[] {
  return holdersIn(paragraph).flatMap((node) => {
    const shown = shownTextOf(markup.phrasing(node));
    return sentencesIn(shown.text).map(({ from, to }) => {
      const text = squeeze(shown.text.slice(from, to));
      return { node, from: shown.plainOffset(from), to: shown.plainOffset(to), text };
    });
  });
}

function cellLabelOf({ markup }: Document, { node: row, block }: Paragraph, holder: InlineHolder): string | undefined {
  if (row.type !== 'tableRow') return undefined;
  const column = row.children.findIndex((cell) => cell === holder);
  const head = block.type === 'table' ? block.children[0] : row;
  const labels = [row.children[0], head.children.at(column)].flatMap((cell) =>
    cell && cell !== holder ? squeeze(shownTextOf(markup.phrasing(cell)).text) : [],
  );
  return labels.filter(Boolean).join(', ') || undefined;
}

function statementsInParagraph(document: Document, section: Section, paragraph: Paragraph): Statement[] {
  if (!MAY_HAVE_KEYWORD.test(paragraph.source)) return [];
  return sentencesOf(document, paragraph).flatMap((sentence) => {
    const level = levelOf(sentence.text);
    if (!level) return [];
    const parts = ENDS_IN_COLON.test(sentence.text) ? stepsAfter(document, paragraph.node) : [];
    const cell = cellLabelOf(document, paragraph, sentence.node);
    return { ...sentence, place: { document, section, paragraph }, level, parts, cell };
  });
}

/** A heading that is a rule counts, unless it only sums up the requirements below it. */
function statementsInHeading(document: Document, section: Section, below: Statement[]): Statement[] {
  const { heading: node, title, blocks } = section;
  if (!node || !MAY_HAVE_KEYWORD.test(title)) return [];
  const text = statedTextOf(document.markup.phrasing(node));
  const level = hasKeywordAsVerb(text) ? levelOf(text) : undefined;
  if (!level || below.some((statement) => levelsFrom(level).includes(statement.level))) return [];
  return [{ node, from: 0, to: text.length, text: squeeze(text), place: { document, section }, level, parts: blocks }];
}

/** What a list of requirements shows of one. */
export function wordingOf({ cell, text }: Pick<Statement, 'cell' | 'text'>): string {
  return cell === undefined ? text : `${cell}: ${text}`;
}

/** In the order of the document. */
export const statementsIn = memoize((document: Document): Statement[] =>
  document.sections.flatMap((section) => {
    const inText = section.paragraphs.flatMap((paragraph) => statementsInParagraph(document, section, paragraph));
    return [...statementsInHeading(document, section, inText), ...inText];
  }),
);
