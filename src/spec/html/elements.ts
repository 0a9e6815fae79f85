import type { Element, ElementContent, Properties } from 'hast';
import type { Position } from 'unist';
import { checkDepth } from '../../problems/limits.ts';
import { firstLineOf } from '../tree.ts';

const HEADING = /^h[1-6]$/;

export function isElement(node: ElementContent): node is Element {
  return node.type === 'element';
}

export function isHeading(node: ElementContent): node is Element {
  return isElement(node) && HEADING.test(node.tagName);
}

export function isBlank(node: ElementContent): boolean {
  return node.type === 'comment' || (node.type === 'text' && node.value.trim() === '');
}

export function attributeOf(element: Element, name: string): string | undefined {
  const value = element.properties[name];
  return typeof value === 'string' ? value : undefined;
}

/** The first of an element's classes that fits a pattern. */
export function classOf({ properties: { className } }: Element, pattern: RegExp): string | undefined {
  return Array.isArray(className) ? className.map(String).find((name) => pattern.test(name)) : undefined;
}

export function newElement(
  tagName: string,
  children: ElementContent[],
  position?: Position,
  properties: Properties = {},
): Element {
  return { type: 'element', tagName, properties, children, position };
}

/** The text as it is written, with its line ends. */
export function textIn(node: ElementContent): string {
  if (!isElement(node)) return node.type === 'text' ? node.value : '';
  return node.tagName === 'br' ? '\n' : node.children.map(textIn).join('');
}

/** Visits the elements below one in source order, each with those around it, the nearest last. */
export function walk(parent: Element, visit: (element: Element, above: readonly Element[]) => void): void {
  const above: Element[] = [];
  const enter = (element: Element): void => {
    checkDepth(above.push(element), 'HTML elements', firstLineOf(element));
    for (const child of element.children) {
      if (!isElement(child)) continue;
      visit(child, above);
      enter(child);
    }
    above.pop();
  };
  enter(parent);
}

export function findElement(parent: Element, passes: (element: Element) => boolean): Element | undefined {
  for (const child of parent.children) {
    if (!isElement(child)) continue;
    const found = passes(child) ? child : findElement(child, passes);
    if (found) return found;
  }
  return undefined;
}

/** Its id, the name of an old-style anchor, and the ids that it had before. */
export function idsOn({ tagName, properties: { id, name, oldids } }: Element): string[] {
  const ids = [id, tagName === 'a' ? name : undefined].filter((value) => typeof value === 'string');
  if (typeof oldids === 'string') ids.push(...oldids.split(',').map((old) => old.trim()));
  return ids.filter((one) => one !== '');
}

export function idsWithin(nodes: ElementContent[]): string[] {
  return nodes.flatMap((node) => (isElement(node) ? [...idsOn(node), ...idsWithin(node.children)] : []));
}

/** Gives an element further ids. */
export function addOldIds(element: Element, ids: string[]): void {
  element.properties.oldids = [attributeOf(element, 'oldids') ?? '', ...ids].join(',');
}
