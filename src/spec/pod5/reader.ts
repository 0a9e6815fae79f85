import type { RootContent } from 'mdast';
import type { Point, Position } from 'unist';
import { LazyPoint, LineIndex } from '../../input/lines.ts';
import type { Source } from '../../input/source.ts';
import { lineEndAt, withoutTrailingBlanks } from '../../input/text.ts';
import { isIndent, nextVisibleLine, paragraphEnd, textEnd } from './bounds.ts';
import { paragraph } from './nodes.ts';

const COMMAND_START = /\n=[a-zA-Z]/g;
const HEADING_OR_REGION = /\n=(?=head\d|begin\b|end\b)/g;

/** Moves through Pod 5 a block at a time. Text comes without the blanks at the ends of its lines. */
export class BlockReader {
  /** The offset where the current block starts. */
  start = 0;
  /** The offset of the line end up to which the text is read. */
  end = -1;
  private width = 0;
  private readonly source: Source;
  private readonly raw: string;
  private readonly lines: LineIndex;
  private readonly isLazy: boolean;

  /** With `isLazy`, positions count their lines only when asked, and are no plain data. */
  constructor(source: Source, isLazy: boolean) {
    this.source = source;
    this.raw = source.raw;
    this.lines = new LineIndex(source.raw);
    this.isLazy = isLazy;
  }

  /** The current block's first line. */
  get from(): number {
    return this.lines.lineAt(this.start);
  }

  /** Goes to the next line that is not blank, and gives its first character; empty at the end. */
  nextBlock(): string {
    return this.startAt(nextVisibleLine(this.raw, this.end + 1));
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
    if (next && this.raw[HEADING_OR_REGION.lastIndex] !== 'h') return false;
    this.end = next ? next.index : this.raw.length;
    return true;
  }

  line(): string {
    return this.readUpTo(lineEndAt(this.raw, this.start));
  }

  paragraph(): string {
    return this.readUpTo(paragraphEnd(this.raw, this.start));
  }

  /** Reads the paragraph or the code block that starts here. */
  text(): RootContent {
    const text = this.readUpTo(textEnd(this.raw, this.start));
    return isIndent(this.raw[this.start])
      ? { type: 'code', value: text, position: this.position() }
      : paragraph(text, this.position());
  }

  /** Goes on to just before the next match of a global pattern that starts with a line end, and gives what it passed. */
  skipUpTo(pattern: RegExp): string {
    pattern.lastIndex = this.start;
    this.end = pattern.exec(this.raw)?.index ?? this.raw.length;
    return this.raw.slice(this.start, this.end);
  }

  /** Goes forward or back to a block, and gives its first character; empty at the end. */
  startAt(start: number): string {
    if (start >= this.raw.length) return '';
    this.start = start;
    return this.raw[start];
  }

  /** The position of whole lines, from an offset to the last line that was read. */
  position(from = this.start): Position {
    const start = this.pointAt(from, 1);
    const end = this.pointAt(this.end, this.width + 1);
    return { start, end };
  }

  pointAt(offset: number, column: number): Point {
    return this.isLazy ? new LazyPoint(this.lines, offset, column) : { line: this.lines.lineAt(offset), column };
  }

  private readUpTo(end: number): string {
    const text = withoutTrailingBlanks(this.source.slice(this.start, end));
    this.end = end;
    this.width = text.length - text.lastIndexOf('\n') - 1;
    return text;
  }
}
