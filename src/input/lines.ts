import type { Position } from 'unist';
import { lineEndAt } from './text.ts';

const isBlank = (code: number): boolean => code === 32 || code === 9;

/** A text's lines, counted from 1, without their trailing blanks. It makes no string until asked. */
export class Lines {
  readonly count: number;
  private readonly source: string;
  private readonly starts = [0];
  private readonly ends = [0];

  constructor(source: string) {
    this.source = source;
    for (let start = 0; start < source.length;) {
      let next = source.indexOf('\n', start);
      if (next < 0) next = source.length;
      let end = next;
      while (end > start && isBlank(source.charCodeAt(end - 1))) end--;
      this.starts.push(start);
      this.ends.push(end);
      start = next + 1;
    }
    this.count = this.starts.length - 1;
  }

  /** A line's first character; empty for a blank line, and past the end. */
  initial(line: number): string {
    return line <= this.count && this.ends[line] > this.starts[line] ? this.source[this.starts[line]] : '';
  }

  text(from: number, to = from): string {
    for (let line = from; line < to; line++) {
      if (this.ends[line] + 1 !== this.starts[line + 1]) return this.each(from, to).join('\n');
    }
    return from <= to ? this.source.slice(this.starts[from], this.ends[to]) : '';
  }

  /** Lines as they stand, blanks and all. */
  raw(from: number, to: number): string {
    return this.source.slice(this.starts[from], lineEndAt(this.source, this.ends[to]));
  }

  each(from = 1, to = this.count): string[] {
    return Array.from({ length: to - from + 1 }, (_, index) => this.text(from + index));
  }

  position(from: number, to: number): Position {
    return { start: { line: from, column: 1 }, end: { line: to, column: this.ends[to] - this.starts[to] + 1 } };
  }
}
