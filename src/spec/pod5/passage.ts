import type { RootContent } from 'mdast';
import { getOrAdd } from '../../input/collections.ts';
import type { Paragraph, Passage } from '../document.ts';
import { paragraphsOf } from '../outline.ts';
import type { Division } from '../tree.ts';
import { nextVisibleLine, textEnd, textStart } from './bounds.ts';
import type { ListType } from './lists.ts';
import { bulleted, itemText, term } from './nodes.ts';
import type { BlockReader } from './reader.ts';

const commandsBut = (item: string): RegExp =>
  new RegExp(String.raw`\n=(?:head\d|cut\b|(?<=\n[ \t]*\n=)${item}[a-zA-Z])`, 'g');

/** A passage ends at the next command, unless that is an item which leaves its list as it is. */
const ENDS = {
  outside: commandsBut(''),
  termList: commandsBut(String.raw`(?!item\b)`),
  list: commandsBut(String.raw`(?!item[ \t]+\*[ \n])`),
};

/** Paragraphs, code and further items of a list, each of which can be read without those before it. */
class Pod5Passage implements Passage {
  readonly raw: string;
  private readonly reader: BlockReader;
  private readonly start: number;
  private readonly listType?: ListType;
  private parsed?: Map<number, Paragraph[]>;

  constructor(reader: BlockReader, listType?: ListType) {
    this.reader = reader;
    this.start = reader.start;
    this.listType = listType;
    this.raw = reader.skipUpTo(ENDS[listType ?? 'outside']);
  }

  blockAround(offset: number): number {
    return textStart(this.raw, offset);
  }

  blockAfter(block: number): number {
    return nextVisibleLine(this.raw, textEnd(this.raw, block));
  }

  paragraphsAt(block: number): Paragraph[] {
    return getOrAdd((this.parsed ??= new Map<number, Paragraph[]>()), block, () => paragraphsOf(this.read(block)));
  }

  private read(block: number): RootContent {
    const { reader } = this;
    reader.startAt(this.start + block);
    if (!this.raw.startsWith('=item', block)) return reader.text();
    return (this.listType === 'termList' ? term : bulleted)(itemText(reader.paragraph()), reader.position())!;
  }
}

/** Passes over the blocks from here on that need no context, and leaves them to be parsed on demand. */
export function skipPassage(reader: BlockReader, listType?: ListType): Division {
  const start = reader.pointAt(reader.start, 1);
  const position = { start, end: start };
  const data = { passage: new Pod5Passage(reader, listType) };
  const children: RootContent[] = [];
  return { type: 'division', name: 'passage', children, data, position };
}
