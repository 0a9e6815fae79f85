import type { ListItem, RootContent } from 'mdast';
import { checkDepth } from '../../problems/limits.ts';
import { firstLineOf, type TermItem } from '../tree.ts';

const levels = new WeakMap<ListItem, number>();

/** Pod 6 has no list block: items in a row are a list, and a higher level nests in the item before it. */
export function addItem(siblings: RootContent[], item: ListItem, level: number, ordered: boolean): void {
  checkDepth(level, 'lists', firstLineOf(item));
  levels.set(item, level);
  const last = siblings.at(-1);
  const parent = level > 1 && last?.type === 'list' ? last.children.at(-1) : undefined;
  if (parent && level > levels.get(parent)!) {
    addItem(parent.children, item, level, ordered);
    parent.position = { start: parent.position!.start, end: item.position!.end };
  } else if (last?.type === 'list' && last.ordered === ordered) {
    last.children.push(item);
  } else {
    return void siblings.push({ type: 'list', ordered, spread: false, children: [item], position: item.position });
  }
  last!.position = { start: last!.position!.start, end: item.position!.end };
}

export function addDefinition(siblings: RootContent[], item: TermItem): void {
  const last = siblings.at(-1);
  if (last?.type !== 'termList')
    return void siblings.push({ type: 'termList', children: [item], position: item.position });
  last.children.push(item);
  last.position = { start: last.position!.start, end: item.position!.end };
}
