import type { PhrasingContent } from 'mdast';
import { textOf } from './tree.ts';

// What inline content states. That is not all that a reader sees: struck-out words no longer hold, and 2³² is not 232.

/** Markdown leaves each tag of inline HTML as a node of its own. */
const OPENS_STRUCK_OUT = /^<(?:del|s|strike)[\s>]/i;
const CLOSES_STRUCK_OUT = /^<\/(?:del|s|strike)[\s>]/i;
const OPENS_SUPERSCRIPT = /^<sup[\s>]/i;
/** A number or a variable, unlike the end of "1st" or a note's "[1]". */
const EXPONENT = /^[-−+(]?(?:\p{N}|\p{L}(?!\p{L}))/u;

const NOTHING: PhrasingContent = { type: 'text', value: '' };

function isTag(node: PhrasingContent, tag: RegExp): boolean {
  return node.type === 'html' && tag.test(node.value);
}

function signBefore(superscript: readonly PhrasingContent[]): PhrasingContent {
  return EXPONENT.test(textOf(superscript)) ? { type: 'text', value: '^' } : NOTHING;
}

function statedBy(node: PhrasingContent, index: number, nodes: readonly PhrasingContent[]): PhrasingContent {
  if (node.type === 'delete') return NOTHING;
  if (isTag(node, OPENS_SUPERSCRIPT)) return signBefore(nodes.slice(index + 1, index + 2));
  if (!('children' in node)) return node;
  const children = statedOf(node.children);
  const isSuperscript = node.type === 'styled' && node.style === 'superscript';
  return { ...node, children: isSuperscript ? [signBefore(children), ...children] : children };
}

/** One node for each that is given. A tag that is never closed strikes nothing out. */
export function statedOf(nodes: readonly PhrasingContent[]): PhrasingContent[] {
  const stated = nodes.map(statedBy);
  let opened: number | undefined;
  for (const [index, node] of nodes.entries()) {
    if (isTag(node, OPENS_STRUCK_OUT)) opened ??= index;
    if (opened === undefined || !isTag(node, CLOSES_STRUCK_OUT)) continue;
    stated.fill(NOTHING, opened, index);
    opened = undefined;
  }
  return stated;
}

export function statedTextOf(nodes: readonly PhrasingContent[]): string {
  return textOf(statedOf(nodes));
}
