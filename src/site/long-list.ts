import { h, type Child } from './hast.ts';

const ITEMS_IN_PART = 100;

/** A list in parts, which the browser lays out only as they come near. Each part's id starts with `id`. */
export function longList(id: string, className: string, items: Child[]): Child {
  const parts: Child[] = [];
  for (let from = 0; from < items.length; from += ITEMS_IN_PART) {
    const list = h('ul', { class: className, id: `${id}~${from}` }, items.slice(from, from + ITEMS_IN_PART));
    parts.push(h('div', { class: 'sl-section' }, list));
  }
  return parts;
}
