import type { RootContent } from 'mdast';
import type { Position } from 'unist';
import { LineIndex } from '../../text/lines.ts';
import { lineEndAt, withoutTrailingBlanks } from '../../text/strings.ts';
import { isIndent, nextVisibleLine, paragraphEnd, textEnd } from './bounds.ts';
import { paragraph } from './nodes.ts';

const COMMAND_START = /\n=[a-zA-Z]/g;

/** Moves through Pod 5 a block at a time. Text comes without the blanks at the ends of its lines. */
export class BlockReader {
  /** The offset where the current block starts. */
  start = 0;
  /** The offset of the line end up to which the text is read. */
  end = -1;
  private width = 0;
  readonly raw: string;
  private readonly lines: LineIndex;

  constructor(raw: string) {
    this.raw = raw;
    this.lines = new LineIndex(raw);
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

  line(): string {
    return this.readUpTo(lineEndAt(this.raw, this.start));
  }

  paragraph(): string {
    return this.readUpTo(paragraphEnd(this.raw, this.start));
  }

  /** Reads only so many lines of the current block. */
  firstLines(count: number): string {
    let end = lineEndAt(this.raw, this.start);
    for (let read = 1; read < count; read++) end = lineEndAt(this.raw, end + 1);
    return this.readUpTo(end);
  }

  /** Reads the paragraph or the code block that starts here. */
  text(): RootContent {
    const text = this.readUpTo(textEnd(this.raw, this.start));
    return isIndent(this.raw[this.start])
      ? { type: 'code', value: text, position: this.position() }
      : paragraph(text, this.position());
  }

  private startAt(start: number): string {
    if (start >= this.raw.length) return '';
    this.start = start;
    return this.raw[start];
  }

  /** The position of whole lines, from an offset to the last line that was read. */
  position(from = this.start): Position {
    const start = { line: this.lines.lineAt(from), column: 1 };
    return { start, end: { line: this.lines.lineAt(this.end), column: this.width + 1 } };
  }

  private readUpTo(end: number): string {
    const text = withoutTrailingBlanks(this.raw.slice(this.start, end));
    this.end = end;
    this.width = text.length - text.lastIndexOf('\n') - 1;
    return text;
  }
}
