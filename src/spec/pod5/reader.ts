import type { Position } from 'unist';
import type { Source } from '../../input/source.ts';
import { countOf, lineEndAt, lineStartAt, withoutTrailingBlanks } from '../../input/text.ts';

const VISIBLE = /[^ \t\n]/g;
const COMMAND_START = /\n=[a-zA-Z]/g;
const PARAGRAPH_END = /\n(?=[ \t]*(?:\n|$)|=head\d|=cut\b)/g;
const HEADING_OR_REGION = /\n=(?:head\d|begin\b|end\b)/g;

export const isIndent = (initial: string): boolean => initial === ' ' || initial === '\t';

/** Moves through Pod 5 a block at a time. Text comes without the blanks at the ends of its lines. */
export class BlockReader {
  /** The offset where the current block starts. */
  start = 0;
  /** The offset of the line end up to which the text is read. */
  end = -1;
  /** The current block's first line. */
  from = 1;
  /** The last line that was read. */
  to = 1;
  private width = 0;
  /** An offset in line `to`. */
  private counted = 0;
  private readonly source: Source;
  private readonly raw: string;

  constructor(source: Source) {
    this.source = source;
    this.raw = source.raw;
  }

  /** Goes to the next line that is not blank, and gives its first character; empty at the end. */
  nextBlock(): string {
    return this.startAt(this.nextVisibleLine(this.end + 1));
  }

  /** As `nextBlock`, for the next line that starts as a command does. */
  nextCommand(): string {
    if (this.end < 0 && /^=[a-zA-Z]/.test(this.raw)) return this.startAt(0);
    COMMAND_START.lastIndex = this.end;
    return this.startAt(COMMAND_START.test(this.raw) ? COMMAND_START.lastIndex - 2 : this.raw.length);
  }

  /** Goes on to just before the next heading, unless a region comes first, which can hide headings. */
  skipSection(): boolean {
    HEADING_OR_REGION.lastIndex = this.end;
    const next = HEADING_OR_REGION.exec(this.raw);
    if (next && next[0][2] !== 'h') return false;
    this.end = next ? next.index : this.raw.length;
    return true;
  }

  line(): string {
    return this.readUpTo(lineEndAt(this.raw, this.start));
  }

  paragraph(): string {
    return this.readUpTo(this.paragraphEnd(this.start));
  }

  /** A paragraph and all the indented ones after it. */
  verbatim(): string {
    let end = this.paragraphEnd(this.start);
    for (let next; isIndent(this.raw.charAt((next = this.nextVisibleLine(end))));) end = this.paragraphEnd(next);
    return this.readUpTo(end);
  }

  /** The position of the lines from `from` to the last that was read. */
  position(from = this.from): Position {
    return { start: { line: from, column: 1 }, end: { line: this.to, column: this.width + 1 } };
  }

  private nextVisibleLine(from: number): number {
    VISIBLE.lastIndex = from;
    return VISIBLE.test(this.raw) ? lineStartAt(this.raw, VISIBLE.lastIndex - 1) : this.raw.length;
  }

  private paragraphEnd(start: number): number {
    PARAGRAPH_END.lastIndex = start;
    return PARAGRAPH_END.test(this.raw) ? PARAGRAPH_END.lastIndex - 1 : this.raw.length;
  }

  private startAt(start: number): string {
    if (start >= this.raw.length) return '';
    this.from = this.to + countOf('\n', this.raw, this.counted, start);
    this.to = this.from;
    this.start = this.counted = start;
    return this.raw[start];
  }

  private readUpTo(end: number): string {
    const text = withoutTrailingBlanks(this.source.slice(this.start, end));
    this.to += countOf('\n', this.raw, this.counted, end);
    this.end = this.counted = end;
    this.width = text.length - text.lastIndexOf('\n') - 1;
    return text;
  }
}
