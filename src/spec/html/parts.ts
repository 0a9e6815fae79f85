import type { Element } from 'hast';
import { newElement } from './elements.ts';
import { startOf } from './lines.ts';

/** Shows a link to a file whose text the spec's own tool would put here. Its text is not read. */
export function linkToPart(element: Element, href: string | undefined): void {
  if (!href) return;
  const position = startOf(element);
  const link = newElement('a', [{ type: 'text', value: href }], position, { href });
  element.children.push(newElement('p', [link], position));
}
