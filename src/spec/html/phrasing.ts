import type { ElementContent } from 'hast';
import type { PhrasingContent } from 'mdast';
import type { Style } from '../tree.ts';
import { attributeOf } from './elements.ts';

/** Reads the marks that a spec's own tool finds in plain text, such as `_x_` for a variable. */
export type Shorthands = (text: string) => PhrasingContent[];

const STYLES = new Map<string, Style>([
  ['code', 'code'],
  ['tt', 'code'],
  ['dfn', 'defined'],
  ['u', 'underline'],
  ['ins', 'underline'],
  ['kbd', 'input'],
  ['samp', 'output'],
  ['var', 'variable'],
  ['sup', 'superscript'],
  ['sub', 'subscript'],
  ['mark', 'marked'],
]);
const MARKS = new Map<string, 'strong' | 'emphasis' | 'delete'>([
  ['b', 'strong'],
  ['strong', 'strong'],
  ['i', 'emphasis'],
  ['em', 'emphasis'],
  ['cite', 'emphasis'],
  ['del', 'delete'],
  ['s', 'delete'],
  ['strike', 'delete'],
]);

/** The white space that a browser shows as one space, where it is not one already. */
const WHITE_SPACE = /[ \t\n\f]{2,}|[\t\n\f]/g;

function convert(node: ElementContent, shorthands?: Shorthands): PhrasingContent | PhrasingContent[] {
  if (node.type === 'text') {
    const value = node.value.replace(WHITE_SPACE, ' ');
    return shorthands?.(value) ?? { type: 'text', value };
  }
  if (node.type !== 'element') return [];
  const { tagName } = node;
  if (tagName === 'br') return { type: 'break' };
  if (tagName === 'img') {
    const options = { width: Number(node.properties.width) };
    return { type: 'image', url: attributeOf(node, 'src') ?? '', alt: attributeOf(node, 'alt'), data: { options } };
  }
  const style = STYLES.get(tagName);
  const children = node.children.flatMap((child) => convert(child, style === 'code' ? undefined : shorthands));
  if (style) return { type: 'styled', style, children };
  const mark = MARKS.get(tagName);
  if (mark) return { type: mark, children };
  const url = tagName === 'a' ? attributeOf(node, 'href') : undefined;
  return url === undefined ? children : { type: 'link', url, children };
}

/** Inline HTML as the tree's own inline content. Nothing of an element comes through but its text, style and URL. */
export function phrasingOf(nodes: ElementContent[], shorthands?: Shorthands): PhrasingContent[] {
  const content = nodes.flatMap((node) => convert(node, shorthands));
  const first = content.at(0);
  const last = content.at(-1);
  if (first?.type === 'text') first.value = first.value.trimStart();
  if (last?.type === 'text') last.value = last.value.trimEnd();
  return content.filter((node) => node.type !== 'text' || node.value !== '');
}

export function hasImage(nodes: PhrasingContent[]): boolean {
  return nodes.some((node) => node.type === 'image' || ('children' in node && hasImage(node.children)));
}
