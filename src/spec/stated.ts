import type { PhrasingContent } from 'mdast';
import { textOf } from './tree.ts';

// What inline content states. That is not all that a reader sees: struck-out words no longer hold, and 2³² is not 232.

/** Markdown leaves each tag of inline HTML as a node of its own. */
const OPENS_STRUCK_OUT = /^<(?:del|s|strike)[\s>]/i;
const CLOSES_STRUCK_OUT = /^<\/(?:del|s|strike)[\s>]/i;
const OPENS_SUPERSCRIPT = /^<sup[\s>]/i;
/** A number or a variable, unlike the end of "1st" or a note's "[1]". */
const EXPONENT = /^[-−+(]?(?:\p{N}|\p{L}(?!\p{L}))/u;

function isTag(node: PhrasingContent, tag: RegExp): boolean {
  return node.type === 'html' && tag.test(node.value);
}

function signBefore(superscript: string): string {
  return EXPONENT.test(superscript) ? '^' : '';
}

function statedBy(node: PhrasingContent, index: number, nodes: readonly PhrasingContent[]): string {
  if (node.type === 'delete') return '';
  if (isTag(node, OPENS_SUPERSCRIPT)) return signBefore(textOf(nodes.slice(index + 1, index + 2)));
  if (!('children' in node)) return textOf([node]);
  const inner = statedTextOf(node.children);
  return node.type === 'styled' && node.style === 'superscript' ? signBefore(inner) + inner : inner;
}

/** One text for each node. A tag that is never closed strikes nothing out. */
export function statedTextsOf(nodes: readonly PhrasingContent[]): string[] {
  const texts = nodes.map(statedBy);
  let opened: number | undefined;
  for (const [index, node] of nodes.entries()) {
    if (isTag(node, OPENS_STRUCK_OUT)) opened ??= index;
    if (opened === undefined || !isTag(node, CLOSES_STRUCK_OUT)) continue;
    texts.fill('', opened, index);
    opened = undefined;
  }
  return texts;
}

export function statedTextOf(nodes: readonly PhrasingContent[]): string {
  return statedTextsOf(nodes).join('');
}
