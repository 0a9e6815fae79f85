import type { Source } from './source.ts';
import { lineEndAt, lineStartAt } from './text.ts';

/** Cuts out lines by their numbers. It keeps no index, so it is quick only where each cut is near the last. */
export class LineCutter {
  private readonly source: Source;
  private line = 1;
  private start = 0;

  constructor(source: Source) {
    this.source = source;
  }

  cut(from: number, to: number): string {
    return this.source.slice(this.startOf(from), lineEndAt(this.source.raw, this.startOf(to)));
  }

  private startOf(wanted: number): number {
    const { raw } = this.source;
    let { line, start } = this;
    for (; line < wanted; line++) start = raw.indexOf('\n', start) + 1;
    for (; line > wanted; line--) start = lineStartAt(raw, start - 1);
    this.line = line;
    return (this.start = start);
  }
}
