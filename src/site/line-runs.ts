/** A piece of text for each line number. All are kept end to end, so that any run of them is one cut. */
export class LineRuns {
  private readonly pieceFor: (line: number) => string;
  private readonly starts = [0, 0];
  private text = '';

  constructor(pieceFor: (line: number) => string) {
    this.pieceFor = pieceFor;
  }

  between(from: number, to: number): string {
    if (to < from) return '';
    if (to + 1 >= this.starts.length) this.extend(Math.max(to, Math.ceil(this.starts.length * 1.5)));
    return this.text.slice(this.starts[from], this.starts[to + 1]);
  }

  private extend(last: number): void {
    const { starts } = this;
    const pieces = [this.text];
    for (let line = starts.length - 1; line <= last; line++) {
      const piece = this.pieceFor(line);
      pieces.push(piece);
      starts.push(starts[line] + piece.length);
    }
    this.text = pieces.join('');
  }
}
