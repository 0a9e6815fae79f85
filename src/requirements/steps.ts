import type { Root, RootContent } from 'mdast';
import { memoize } from '../collections.ts';
import type { Document } from '../spec/document.ts';
import { firstLineOf, visitBlocks } from '../spec/tree.ts';

const LISTS = ['list', 'termList'];
/** These can hold steps too, but only right after the colon. */
const DISPLAYS = ['code', 'table', 'blockquote'];
/** `a.`, `(iv)` and `Step 2`, which start no list in Markdown or an RFC. */
const STEP_LABEL = /^(?:\(?(?:[a-z]|[ivx]+|\d+)[.)]\s|step \d)/i;
const INDENT_AND_BULLET = /^\s*(?:(?:[o*+-]|\(?\d+[.)]) +)?/;

/** For each block, the next one in its parent. */
const nextBlocksIn = memoize(({ tree }: Document) => {
  const next = new Map<RootContent, RootContent>();
  const note = (parent: Root | RootContent): void => {
    const children: RootContent[] = 'children' in parent ? parent.children : [];
    const shown = children.filter(({ type }) => type !== 'directive');
    for (let index = 1; index < shown.length; index++) next.set(shown[index - 1], shown[index]);
  };
  note(tree);
  visitBlocks(tree, note);
  return next;
});

const linesOf = memoize(({ text }: Document) => text.split('\n'));

/** Where a block's words start, after any bullet. */
function textColumnOf(document: Document, block: RootContent): number {
  const line = linesOf(document)[firstLineOf(block) - 1] ?? '';
  return INDENT_AND_BULLET.exec(line)?.[0].length ?? 0;
}

function isStepOf(document: Document, lead: RootContent, block: RootContent): boolean {
  if (block.type === 'heading') return false;
  // All that follows a term in its item describes it.
  if (lead.type === 'term' || LISTS.includes(block.type)) return true;
  if (DISPLAYS.includes(block.type)) return nextBlocksIn(document).get(lead) === block;
  // In plain text, indenting is all that marks some lists.
  const isIndented = textColumnOf(document, block) > textColumnOf(document, lead);
  return isIndented || STEP_LABEL.test(block.data?.source ?? '');
}

/** The blocks of the list or steps that a block leads into, with those nested in them. */
export function stepsAfter(document: Document, lead: RootContent): RootContent[] {
  const next = nextBlocksIn(document);
  const steps: RootContent[] = [];
  for (let block = next.get(lead); block && isStepOf(document, lead, block); block = next.get(block)) {
    steps.push(block);
    visitBlocks(block, (inner) => void steps.push(inner));
  }
  return steps;
}
