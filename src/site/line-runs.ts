const KEPT_LINES = 20_000;

/** A piece of text for each line number. The first ones are kept end to end, so that a run of them is one cut. */
export class LineRuns {
  private readonly pieceFor: (line: number) => string;
  private readonly starts = [0, 0];
  private text = '';

  constructor(pieceFor: (line: number) => string) {
    this.pieceFor = pieceFor;
  }

  between(from: number, to: number): string {
    if (to < from) return '';
    if (to > KEPT_LINES) return this.piecesBetween(from, to).join('');
    if (to + 1 >= this.starts.length) this.extend(Math.max(to, Math.ceil(this.starts.length * 1.5)));
    return this.text.slice(this.starts[from], this.starts[to + 1]);
  }

  private piecesBetween(from: number, to: number): string[] {
    return Array.from({ length: to - from + 1 }, (_, index) => this.pieceFor(from + index));
  }

  private extend(last: number): void {
    const pieces = this.piecesBetween(this.starts.length - 1, last);
    pieces.forEach((piece) => this.starts.push(this.starts.at(-1)! + piece.length));
    this.text += pieces.join('');
  }
}
