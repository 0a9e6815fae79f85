import { firstIndex } from '../collections.ts';
import { lineEndAt } from './strings.ts';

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
