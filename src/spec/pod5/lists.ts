import type { Blockquote, List, ListItem, RootContent } from 'mdast';
import type { Point, Position } from 'unist';
import { checkDepth } from '../../problems/limits.ts';
import type { TermItem, TermList } from '../tree.ts';
import { bulleted, directive, ITEM, term } from './nodes.ts';

/** An `=over` that is still open. */
interface Region {
  start: Point;
  siblings: RootContent[];
  list?: List | TermList;
  /** The item that takes the next block; before the first item, a block quote does. */
  holder?: ListItem | TermItem | Blockquote;
}

/** Puts each block where the open `=over` regions say that it belongs. */
export class BlockStack {
  readonly root: RootContent[] = [];
  private readonly regions: Region[] = [];

  get inList(): boolean {
    return this.regions.length > 0;
  }

  add(node: RootContent): void {
    this.siblings(node.position!).push(node);
    this.stretchTo(node.position!);
  }

  open(position: Position): void {
    checkDepth(this.regions.length + 1, 'lists', position.start.line);
    this.regions.push({ start: position.start, siblings: this.siblings(position) });
  }

  /** Closes the innermost region, and gives the start of its `=over`. */
  close(): Point | undefined {
    const region = this.regions.pop();
    const last = region?.list ?? region?.holder;
    if (last) this.stretchTo(last.position!);
    return region?.start;
  }

  /** The first item decides a list's kind, but a term among bullets or numbers starts a list of terms. */
  item(source: string, position: Position): void {
    const region = this.regions.at(-1)!;
    const isNumber = (region.list?.type === 'list' && region.list.ordered ? /^\d+\.?$/ : /^1\.?$/).test(source);
    const first = isNumber ? directive(ITEM + source, position) : bulleted(source, position);

    if (region.list?.type === 'termList' || !first) {
      const list = region.list?.type === 'termList' ? region.list : { type: 'termList' as const, children: [] };
      this.addItem(region, list, { type: 'termItem', children: [term(source, position)], position: { ...position } });
    } else {
      const list = region.list ?? { type: 'list' as const, ordered: isNumber, spread: true, children: [] };
      this.addItem(region, list, { type: 'listItem', children: [first], position: { ...position } });
    }
    this.stretchTo(position);
  }

  private addItem(region: Region, list: List | TermList, item: ListItem | TermItem): void {
    if (list !== region.list) {
      list.position = { ...item.position! };
      region.siblings.push((region.list = list));
    }
    (list.children as RootContent[]).push((region.holder = item));
  }

  private siblings(position: Position): RootContent[] {
    const region = this.regions.at(-1);
    if (!region) return this.root;
    if (!region.holder) {
      region.holder = { type: 'blockquote', children: [], position: { ...position } };
      region.siblings.push(region.holder);
    }
    return region.holder.children;
  }

  /** Outer regions catch up when the inner one closes. */
  private stretchTo({ end }: Position): void {
    const region = this.regions.at(-1);
    if (region?.list) region.list.position!.end = end;
    if (region?.holder) region.holder.position!.end = end;
  }
}
