import type { Point } from 'unist';
import { firstIndex } from './collections.ts';
import { lineEndAt } from './text.ts';

/** Gives the lines of offsets in any order, and reads a text only as far as it is asked. */
export class LineIndex {
  private readonly text: string;
  private readonly ends: number[] = [];
  private reached = -1;

  constructor(text: string) {
    this.text = text;
  }

  /** Counted from 1. A line end belongs to the line before it. */
  lineAt(offset: number): number {
    const { text, ends } = this;
    if (offset < this.reached) return firstIndex(ends, (end) => end >= offset) + 1;
    while (this.reached < offset) ends.push((this.reached = lineEndAt(text, this.reached + 1)));
    return ends.length;
  }
}

/** A point whose line is counted only if it is asked for. */
export class LazyPoint implements Point {
  readonly column: number;
  private readonly lines: LineIndex;
  private readonly at: number;

  constructor(lines: LineIndex, at: number, column: number) {
    this.column = column;
    this.lines = lines;
    this.at = at;
  }

  get line(): number {
    return this.lines.lineAt(this.at);
  }
}
