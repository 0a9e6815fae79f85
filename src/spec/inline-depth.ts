import type { RootContent } from 'mdast';
import { LIMITS } from '../problems/limits.ts';
import type { Markup, Section } from './document.ts';
import { isTextBlock } from './tree.ts';

const MANY_BRACKETS = new RegExp(`^(?:[^<«]*[<«]){${LIMITS.nestingDepth}}`);

/** Inline codes are parsed on demand, but a document that nests them too deep is refused at once, in every mode. */
export function checkInlineDepth(sections: Section[], markup: Markup): void {
  const check = (node: RootContent): void => {
    const { source = '' } = node.data ?? {};
    if (node.type === 'table' || node.type === 'tableRow') {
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
