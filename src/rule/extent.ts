import type { Block, Layout, Role } from './layout.ts';

/** Whether a paragraph's words end in a colon. */
export type EndsInColon = (paragraph: Block) => boolean;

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

function introducedBy(paragraph: Block, endsInColon: EndsInColon): Block[] {
  if (startsRuleId(paragraph)) return following(paragraph, (block) => block.role !== 'heading' && !startsRuleId(block));
  const first = next(paragraph);
  if (!first || first.role === 'heading') return [];
  return isIntroduced(first) || endsInColon(paragraph) ? [first, ...following(first, isIntroduced)] : [];
}

/** The paragraphs under a bullet stand each for itself. Those of a term, or beside a task's box, belong together. */
function isWholeItem(block: Block): boolean {
  const { node } = block;
  return (
    node.type === 'termItem' || isDefinition(block) || (node.type === 'listItem' && typeof node.checked === 'boolean')
  );
}

/** A term stands for its item, and a paragraph in a cell or term of HTML for its row or term. */
function unitOf(block: Block): Block {
  const { parent } = block;
  if (!parent) return block;
  const startsItem = isWholeItem(parent) && block.index === 0;
  return startsItem || parent.role === 'row' || parent.role === 'term' ? parent : block;
}

function bodyOf(unit: Block, endsInColon: EndsInColon): Block[] {
  if (isBareTerm(unit)) return [unit, ...bodyOfBareTerm(unit)];
  return unit.role === 'paragraph' ? [unit, ...introducedBy(unit, endsInColon)] : [unit];
}

/** The paragraph that introduces a block, if there is one. */
function leadInOf(block: Block, endsInColon: EndsInColon): Block[] {
  if (!isIntroduced(block) && block.role !== 'quote') return [];
  const first = preceding(block, isIntroduced).at(0) ?? block;
  const above = next(first, -1);
  if (above?.role !== 'paragraph') return [];
  return isIntroduced(block) || endsInColon(above) ? [above] : [];
}

/** What says what the things within a block are: an item's terms, or a table's first row. */
function headOf(container: Block): Block[] {
  const first = container.children.slice(0, 1);
  if (container.role === 'table') return container.node.data?.headless ? [] : first;
  if (container.node.type !== 'termItem') return [];
  return [...preceding(container, isBareTerm), ...first];
}

function termsOfDefinition(definition: Block): Block[] {
  const first = preceding(definition, isDefinition).at(0) ?? definition;
  return preceding(first, isBareTerm);
}

/** The blocks that a reader needs for one of them, in the order of the text. */
export function extentOfBlock(block: Block, endsInColon: EndsInColon): { leadIn: Block[]; body: Block[] } {
  const unit = unitOf(block);
  const body = bodyOf(unit, endsInColon);
  const leadIn: Block[] = [];
  for (let inner: Block | undefined = unit; inner; inner = inner.parent) {
    leadIn.unshift(...(isDefinition(inner) ? termsOfDefinition(inner) : leadInOf(inner, endsInColon)));
    const head: Block[] = inner.parent ? headOf(inner.parent) : [];
    if (!head.includes(inner)) leadIn.unshift(...head);
  }
  return { leadIn: [...new Set(leadIn)], body };
}

function depthOf({ node }: Block): number {
  return node.type === 'heading' ? node.depth : Infinity;
}

/** The blocks below a heading, with those of its subsections. Without a heading, the blocks before the first. */
export function extentOfSection(layout: Layout, heading: Block | undefined): Block[] {
  if (heading) return following(heading, (block) => depthOf(block) > depthOf(heading));
  const end = layout.top.findIndex(({ role }) => role === 'heading');
  return end < 0 ? layout.top : layout.top.slice(0, end);
}
