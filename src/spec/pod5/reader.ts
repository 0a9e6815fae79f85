import type { RootContent } from 'mdast';
import type { Position } from 'unist';
import { Source } from '../../input/source.ts';
import { countOf, lineEndAt, withoutTrailingBlanks } from '../../input/text.ts';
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
  /** The current block's first line. */
  from: number;
  /** The last line that was read. */
  to: number;
  private width = 0;
  /** An offset in line `to`. */
  private counted = 0;
  private readonly source: Source;
  private readonly raw: string;

  constructor(source: Source, firstLine = 1) {
    this.from = this.to = firstLine;
    this.source = source;
    this.raw = source.raw;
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
  skipUpTo(pattern: RegExp): Source {
    pattern.lastIndex = this.start;
    this.end = pattern.exec(this.raw)?.index ?? this.raw.length;
    return new Source(this.raw.slice(this.start, this.end), this.source.isDecoded);
  }

  /** Goes forward or back to a block, and gives its first character; empty at the end. */
  startAt(start: number): string {
    const { raw, counted } = this;
    if (start >= raw.length) return '';
    this.to += start < counted ? -countOf('\n', raw, start, counted) : countOf('\n', raw, counted, start);
    this.from = this.to;
    this.start = this.counted = start;
    return raw[start];
  }

  /** The position of the lines from `from` to the last that was read. */
  position(from = this.from): Position {
    const start = { line: from, column: 1 };
    const end = { line: this.to, column: this.width + 1 };
    return { start, end };
  }

  private readUpTo(end: number): string {
    const text = withoutTrailingBlanks(this.source.slice(this.start, end));
    this.to += countOf('\n', this.raw, this.counted, end);
    this.end = this.counted = end;
    this.width = text.length - text.lastIndexOf('\n') - 1;
    return text;
  }
}
