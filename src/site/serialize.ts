import type { RootContent } from 'hast';
import { toHtml } from 'hast-util-to-html';

// A browser takes a bare CR for the end of a line, which would shift a snippet against its line numbers.
// eslint-disable-next-line no-control-regex -- control characters are what is looked for
const NOT_ALLOWED = /[\0-\x08\x0b\x0e-\x1f\x7f-\x9f\ufdd0-\ufdef\ufffe\uffff]|\r(?!\n)/g;
const CONTROL_PICTURES = 0x2400;

/** `html`, `body`, the columns, `main` and a section. */
const FRAME_DEPTH = 5;

function visibleForm(char: string): string {
  const code = char.charCodeAt(0);
  if (char < ' ') return String.fromCharCode(CONTROL_PICTURES + code);
  return `⟨U+${code.toString(16).toUpperCase().padStart(4, '0')}⟩`;
}

/** Raw nodes are our own: line anchors and formulas. HTML from a spec is text until it is sanitised. */
export function htmlOf(node: RootContent): string {
  const options = { upperDoctype: true, allowDangerousHtml: true, characterReferences: { useNamedReferences: true } };
  return toHtml(node, options).replace(NOT_ALLOWED, visibleForm);
}

/** `toHtml` copies an element's text once for each element around it, so a page's frame is written apart from its content. */
function partsOf(node: RootContent, depth: number): string[] {
  if (node.type !== 'element' || node.children[0]?.type !== 'element' || depth === FRAME_DEPTH) return [htmlOf(node)];
  const empty = htmlOf({ ...node, children: [] });
  const end = empty.lastIndexOf('</');
  return [empty.slice(0, end), ...node.children.flatMap((child) => partsOf(child, depth + 1)), empty.slice(end)];
}

export function serialize(nodes: RootContent[]): Uint8Array {
  return Buffer.concat(nodes.flatMap((node) => partsOf(node, 0)).map((part) => Buffer.from(part)));
}
