import type { RootContent } from 'mdast';
import { LIMITS } from '../input/limits.ts';
import type { Markup, Passage, Section } from './document.ts';
import { paragraphsOf } from './outline.ts';
import { isTextBlock } from './tree.ts';

const MANY_BRACKETS = new RegExp(`^(?:[^<«]*[<«]){${LIMITS.nestingDepth}}`);
/** A code that holds another has a second `<` before the first `>`. */
const MAY_HOLD_A_CODE = /[A-Z]<(?=[^<>]*<)/g;

function mayNestTooDeep({ raw }: Passage): boolean {
  return (raw.match(MAY_HOLD_A_CODE)?.length ?? 0) >= LIMITS.nestingDepth;
}

/** Inline codes are parsed on demand, but a document that nests them too deep is refused at once, in every mode. */
export function checkInlineDepth(sections: Section[], markup: Markup): void {
  const check = (node: RootContent): void => {
    const { source = '', passage } = node.data ?? {};
    if (passage) {
      if (mayNestTooDeep(passage)) paragraphsOf(node).forEach((paragraph) => check(paragraph.node));
    } else if (node.type === 'table' || node.type === 'tableRow') {
      node.children.forEach(check);
    } else if (source.length >= 2 * LIMITS.nestingDepth && MANY_BRACKETS.test(source)) {
      if (isTextBlock(node) || node.type === 'code') markup.phrasing(node);
    }
  };
  for (const { heading, blocks } of sections) {
    if (heading) check(heading);
    blocks.forEach(check);
  }
}
