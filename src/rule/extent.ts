import { depthOf, type Block, type Layout, type Role } from './layout.ts';
import { contextOfRow } from './table.ts';

/** Gives a paragraph's words. */
export type Words = (paragraph: Block) => string;

/** A footnote, or the end of a strike-out, may stand after the colon. */
const ENDS_IN_COLON = /[:：](?: \[.*\]|\^.*|~~)?$/;
/** Some kinds of Markdown write a term's definitions so. */
const STARTS_WITH_COLON = /^: /;
const ENDS_SENTENCE = /[.!?。！？][)"\]]*$/;

/** A paragraph introduces these when they follow it, whatever it ends in. */
const INTRODUCED: Role[] = ['list', 'table', 'code'];

function isIntroduced(block: Block): boolean {
  // Pod's `=over` around code, and an indented list in other formats, are quotes.
  if (block.role === 'quote') return block.children.length > 0 && isIntroduced(block.children[0]);
  return INTRODUCED.includes(block.role);
}

/** The siblings after a block, for as long as they pass. */
function following({ siblings, index }: Block, passes: (block: Block) => boolean): Block[] {
  let end = index + 1;
  while (end < siblings.length && passes(siblings[end])) end++;
  return siblings.slice(index + 1, end);
}

/** The siblings before a block, for as long as they pass, in the order of the text. */
function preceding({ siblings, index }: Block, passes: (block: Block) => boolean): Block[] {
  let start = index;
  while (start > 0 && passes(siblings[start - 1])) start--;
  return siblings.slice(start, index);
}

function next({ siblings, index }: Block, step = 1): Block | undefined {
  return siblings[index + step];
}

/** A term that shares the body of the term below it. In HTML, every term stands beside its body. */
function isBareTerm({ role, children }: Block): boolean {
  return role === 'term' || (role === 'item' && children.length === 1 && children[0].role === 'term');
}

/** An HTML `<dd>`. */
function isDefinition({ node }: Block): boolean {
  return node.type === 'htmlBlock' && node.tagName === 'dd';
}

function bodyOfBareTerm(term: Block): Block[] {
  const lastTerm = following(term, isBareTerm).at(-1) ?? term;
  if (term.role === 'term') return following(lastTerm, isDefinition);
  return next(lastTerm)?.children.slice(1) ?? [];
}

function startsRuleId({ node }: Block): boolean {
  return node.data?.rules !== undefined;
}

/** Whether a colon joins a block to the paragraph above it. */
function isJoined(block: Block, words: Words): boolean {
  const above = next(block, -1);
  if (above?.role !== 'paragraph' || block.role === 'heading') return false;
  return ENDS_IN_COLON.test(words(above)) || (block.role === 'paragraph' && STARTS_WITH_COLON.test(words(block)));
}

/** The blocks below one, up to the next heading or id. */
export function blocksBelow(block: Block): Block[] {
  return following(block, (below) => below.role !== 'heading' && !startsRuleId(below));
}

function introducedBy(paragraph: Block, words: Words): Block[] {
  if (startsRuleId(paragraph)) return blocksBelow(paragraph);
  return following(paragraph, (block) => isIntroduced(block) || isJoined(block, words));
}

/** A bullet or a quote makes one point, so what comes later in it may qualify any of it. A term is like a heading. */
function makesOnePoint({ role, node }: Block): boolean {
  return (role === 'item' || role === 'quote') && node.type !== 'termItem' && node.type !== 'division';
}

/** A term stands for its item, and a paragraph in a cell or term of HTML for its row or term. */
function unitOf(block: Block): Block {
  const { parent } = block;
  if (!parent) return block;
  const startsItem = parent.node.type === 'termItem' && block.index === 0;
  return startsItem || parent.role === 'row' || parent.role === 'term' ? parent : block;
}

function bodyOf(unit: Block, words: Words): Block[] {
  if (isBareTerm(unit)) return [unit, ...bodyOfBareTerm(unit)];
  if (unit.parent && makesOnePoint(unit.parent)) return [unit, ...following(unit, (block) => !startsRuleId(block))];
  return unit.role === 'paragraph' ? [unit, ...introducedBy(unit, words)] : [unit];
}

/** The paragraph that introduces a block, if there is one, and those that colons join to that. */
function leadInOf(block: Block, words: Words): Block[] {
  const first = block.role === 'paragraph' ? block : (preceding(block, isIntroduced).at(0) ?? block);
  const above = next(first, -1);
  if (above?.role !== 'paragraph' || !(isIntroduced(block) || isJoined(first, words))) return [];
  const joined = preceding(above, ({ siblings, index }) => isJoined(siblings[index + 1], words));
  return [...joined, above];
}

/** Whether the first block of a bullet, quote or box says what all the rest is. */
function isTitle(first: Block, words: Words): boolean {
  if (first.role !== 'paragraph') return false;
  if (first.node.data?.tagName === 'summary' || first.parent?.node.data?.alert) return true;
  const below = next(first);
  return below !== undefined && !isIntroduced(below) && !ENDS_SENTENCE.test(words(first));
}

/** What the block around another says of it: an item's terms, a box's title, or a table's header. */
function headOf(inner: Block, words: Words): Block[] {
  const container = inner.parent;
  if (!container || inner.index === 0) return [];
  const [first] = container.children;
  if (container.role === 'table') return contextOfRow(container, inner);
  if (container.node.type === 'termItem') return [...preceding(container, isBareTerm), first];
  return makesOnePoint(container) && isTitle(first, words) ? [first] : [];
}

function termsOfDefinition(definition: Block): Block[] {
  const first = preceding(definition, isDefinition).at(0) ?? definition;
  return preceding(first, isBareTerm);
}

/** The blocks that a reader needs for one of them, in the order of the text. */
export function extentOfBlock(block: Block, words: Words): { leadIn: Block[]; body: Block[] } {
  const unit = unitOf(block);
  const leadIn: Block[] = [];
  for (let inner: Block | undefined = unit; inner; inner = inner.parent) {
    const above = isDefinition(inner) ? termsOfDefinition(inner) : leadInOf(inner, words);
    leadIn.unshift(...headOf(inner, words), ...above);
  }
  return { leadIn: [...new Set(leadIn)], body: bodyOf(unit, words) };
}

/** The blocks below a heading, with those of its subsections. Without a heading, the blocks before the first. */
export function extentOfSection(layout: Layout, heading: Block | undefined): Block[] {
  if (heading) return following(heading, (block) => depthOf(block) > depthOf(heading));
  const end = layout.top.findIndex(({ role }) => role === 'heading');
  return end < 0 ? layout.top : layout.top.slice(0, end);
}
