import { getOrAdd, memoize } from '../collections.ts';
import { paragraphsAt, type Place } from '../match/verdict.ts';
import type { Document, Paragraph } from '../spec/document.ts';
import { blocksBelow, extentOfBlock, extentOfSection } from './extent.ts';
import { layoutOf, type Block } from './layout.ts';
import { ownPassages, passagesOf, type PlacedPassage } from './passages.ts';
import type { RuleText } from './sameness.ts';

/** The text that a link stands for: what it lands on, with all that a reader needs in order to understand that. */
export interface Rule extends RuleText {
  passages: PlacedPassage[];
  sequel?: () => PlacedPassage[];
  /** What stands above the body and says what it is: a list's lead-in, an item's term, a table's first row. */
  leadIn: Block[];
  /** A paragraph with what it introduces, a piece of code, a row, an item, a section or a document. */
  body: Block[];
}

/** By the block, the section or the document that it is the rule of. */
const known = new WeakMap<object, Rule>();

/** What is said of a block from outside: by the headings that withdraw it, and the labels of the blocks around it. */
function labelsOver(document: Document, block: Block): PlacedPassage[] {
  const labels: PlacedPassage[] = [];
  for (let outer = block.parent; outer; outer = outer.parent) labels.unshift(...ownPassages(document, outer));
  const headings = layoutOf(document)
    .headingsOf(block)
    .flatMap((heading) => passagesOf(document, heading));
  return [...headings.filter(({ isHeading }) => !isHeading), ...labels];
}

/** `start` is the block that a link lands on. A whole document has none. */
function ruleOf(document: Document, leadIn: Block[], body: Block[], start?: Block): Rule {
  const read = (blocks: Block[]): PlacedPassage[] => blocks.flatMap((block) => passagesOf(document, block));
  const labels = start ? labelsOver(document, start) : [];
  const above = [...labels, ...read(leadIn)].sort((a, b) => a.from - b.from);
  return { leadIn, body, passages: [...above, ...read(body)] };
}

function withSequel(document: Document, rule: Rule): Rule {
  const last = rule.body.at(-1);
  if (!last || last.parent) return rule;
  return { ...rule, sequel: () => blocksBelow(last).flatMap((block) => passagesOf(document, block)) };
}

function ruleOfParagraph(document: Document, { node }: Paragraph): Rule {
  const block = layoutOf(document).blockOf(node);
  if (!block) return ruleOf(document, [], []);
  return getOrAdd(known, block, () => {
    const { leadIn, body } = extentOfBlock(block, (paragraph) => passagesOf(document, paragraph).at(0)?.text ?? '');
    return withSequel(document, ruleOf(document, leadIn, body, body[0]));
  });
}

/** Whether a block is one of some others, or stands in one. */
export function isWithin(block: Block | undefined, containers: Set<Block>): boolean {
  return block !== undefined && (containers.has(block) || isWithin(block.parent, containers));
}

/** The rule of a quote that crosses paragraphs has the words of all their rules, once. */
function unionOf(document: Document, rules: Rule[]): Rule {
  const bodies = new Set(rules.flatMap(({ body }) => body));
  const leadIns = new Set(rules.flatMap(({ leadIn }) => leadIn));
  const leadIn = [...leadIns].filter((block) => !isWithin(block, bodies));
  const body = [...bodies].filter(({ parent }) => !isWithin(parent, bodies));
  return withSequel(document, ruleOf(document, leadIn, body, body.at(0)));
}

/** The rule that a link to a place stands for. */
export function ruleAt(place: Place): Rule {
  const { document, section, whole } = place;
  const layout = layoutOf(document);
  if (whole || !section) return getOrAdd(known, document, () => ruleOf(document, [], layout.top));

  const rules = paragraphsAt(place).map((paragraph) => ruleOfParagraph(document, paragraph));
  if (rules.length === 1) return rules[0];
  if (rules.length > 1) return getOrAdd(known, place, () => unionOf(document, rules));
  const heading = section.heading && layout.blockOf(section.heading);
  return getOrAdd(known, section, () => ruleOf(document, [], extentOfSection(layout, heading), heading));
}

/** Whether the rule of one place stands within that of the other. */
export function sharesText(one: Place, other: Place): boolean {
  const holds = (outer: Place, inner: Place): boolean =>
    isWithin(ruleAt(inner).body.at(0), new Set(ruleAt(outer).body));
  return holds(one, other) || holds(other, one);
}

/** The words of a paragraph alone. */
export function ownTextOf(document: Document, { node }: Paragraph): RuleText {
  const block = layoutOf(document).blockOf(node);
  return { passages: block ? passagesOf(document, block) : [] };
}

/** Whether a paragraph is among the text of a rule. */
export function hasParagraph({ leadIn, body }: Rule, document: Document, { node }: Paragraph): boolean {
  return isWithin(layoutOf(document).blockOf(node), new Set([...leadIn, ...body]));
}

/** One place for each rule that keyphrases can name in a document. The lines of a piece of code share one. */
export const rulePlacesIn = memoize((document: Document): Place[] =>
  document.sections.flatMap((section) =>
    section.paragraphs
      .filter(({ node }, index, all) => node.type !== 'directive' && node !== all[index - 1]?.node)
      .map((paragraph) => ({ document, section, paragraph })),
  ),
);
