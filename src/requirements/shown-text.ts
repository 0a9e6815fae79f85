import type { PhrasingContent } from 'mdast';
import { firstIndex } from '../collections.ts';
import { statedOf } from '../spec/stated.ts';
import { textOf } from '../spec/tree.ts';
import { LINE_BREAK } from './sentences.ts';

/** What inline content states, with its line breaks. */
export interface ShownText {
  text: string;
  /** The same place in `statedTextOf`, where a break that is written as a tag takes no room. */
  plainOffset(offset: number): number;
}

const BREAK_TAG = /^<br\b/i;

function leavesOf(nodes: PhrasingContent[]): PhrasingContent[] {
  return nodes.flatMap((node) => ('children' in node ? leavesOf(node.children) : node));
}

export function shownTextOf(phrasing: PhrasingContent[]): ShownText {
  let text = '';
  const tags: number[] = [];
  for (const node of leavesOf(statedOf(phrasing))) {
    const isTag = node.type === 'html' && BREAK_TAG.test(node.value);
    if (isTag) tags.push(text.length);
    text += isTag || node.type === 'break' ? LINE_BREAK : textOf([node]);
  }
  return { text, plainOffset: (offset) => offset - firstIndex(tags, (tag) => tag >= offset) };
}
