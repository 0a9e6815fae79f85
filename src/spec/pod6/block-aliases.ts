import type { RootContent } from 'mdast';
import type { Position } from 'unist';
import { indentOf } from '../../text/strings.ts';
import type { Block } from './syntax.ts';

// An alias whose text starts with a directive stands for blocks, where `A<NAME>` is alone on its line.

const USE = /^\s*A[<«](?:[^|<>]*\|)?\s*([^\s<>«»]+)\s*[>»]$/;
const STARTS_WITH_DIRECTIVE = /^=\p{L}/u;

/** A run of a paragraph's own lines, or the text of an alias that is used at `line`. */
type Part = { own: Block } | { aliased: string; line: number };

/** The first line lost its indent to the alias's name, so the least indent of the others is the margin. */
export function linesOfAlias(text: string): string[] {
  const [first, ...rest] = text.split('\n');
  const margin = rest.reduce((least, line) => (line.trim() === '' ? least : Math.min(least, indentOf(line))), Infinity);
  return [first, ...rest.map((line) => line.slice(Math.min(margin, line.length)))];
}

/** A paragraph cut at the aliases that stand for blocks; undefined if it uses none. */
export function splitAtAliases(block: Block, textOf: (name: string) => string | undefined): Part[] | undefined {
  const aliasOn = (line: string): string | undefined => {
    const name = USE.exec(line)?.[1];
    const text = name === undefined ? undefined : textOf(name);
    return text !== undefined && STARTS_WITH_DIRECTIVE.test(text) ? text : undefined;
  };
  if (!block.text.some(aliasOn)) return undefined;
  const parts: Part[] = [];
  let done = 0;
  const addOwnUpTo = (end: number): void => {
    const [from, to] = [block.textLine + done, block.textLine + end - 1];
    if (end > done) parts.push({ own: { ...block, from, to, textLine: from, text: block.text.slice(done, end) } });
  };
  block.text.forEach((written, index) => {
    const aliased = aliasOn(written);
    if (!aliased) return;
    addOwnUpTo(index);
    parts.push({ aliased, line: block.textLine + index });
    done = index + 1;
  });
  addOwnUpTo(block.text.length);
  return parts;
}

/** Like included text, an alias's blocks have the line where they are used. */
export function moveTo(node: RootContent, position: Position): void {
  node.position = position;
  if (node.data?.textLine) node.data.textLine = position.start.line;
  if ('children' in node) for (const child of node.children) moveTo(child, position);
}
