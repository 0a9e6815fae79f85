import { checkDepth } from '../../problems/limits.ts';

/** A formatting code such as `C<…>`, before either Pod version gives it a meaning. */
export interface FormattingCode {
  letter: string;
  /** As written, without the letter. */
  opener: string;
  closer: string;
  offset: number;
  children: Piece[];
}

export type Piece = string | FormattingCode;

/** Builds nested codes from left to right, for a scanner that knows where they open and close. */
export class CodeBuilder<Open extends FormattingCode = FormattingCode> {
  readonly pieces: Piece[] = [];
  readonly open: Open[] = [];
  private consumed = 0;
  private readonly source: string;
  private readonly line: number;

  constructor(source: string, line: number) {
    this.source = source;
    this.line = line;
  }

  get innermost(): Open | undefined {
    return this.open.at(-1);
  }

  enter(code: Open, contentStart: number): void {
    checkDepth(this.open.length + 1, 'formatting codes', this.line);
    this.addTextUpTo(code.offset, contentStart);
    (this.innermost?.children ?? this.pieces).push(code);
    this.open.push(code);
  }

  leave(contentEnd: number, end: number): void {
    this.addTextUpTo(contentEnd, end);
    this.open.pop();
  }

  finish(): Piece[] {
    this.addTextUpTo(this.source.length, this.source.length);
    return this.pieces;
  }

  private addTextUpTo(end: number, resume: number): void {
    if (end > this.consumed) (this.innermost?.children ?? this.pieces).push(this.source.slice(this.consumed, end));
    this.consumed = resume;
  }
}

export function runLength(source: string, at: number): number {
  let end = at + 1;
  while (source[end] === source[at]) end++;
  return end - at;
}

export function isSpace(char: string | undefined): boolean {
  return char === ' ' || char === '\n' || char === '\t';
}

export function skipSpace(source: string, from: number, step: 1 | -1 = 1): number {
  let at = from;
  while (isSpace(source[step === 1 ? at : at - 1])) at += step;
  return at;
}

export function writtenText(pieces: Piece[]): string {
  return pieces
    .map((piece) =>
      typeof piece === 'string' ? piece : piece.letter + piece.opener + writtenText(piece.children) + piece.closer,
    )
    .join('');
}

/** Splits at the first `separator` that stands outside any code. */
export function splitPieces(pieces: Piece[], separator: string): [Piece[], Piece[]] | undefined {
  const index = pieces.findIndex((piece) => typeof piece === 'string' && piece.includes(separator));
  if (index < 0) return undefined;
  const text = pieces[index] as string;
  const at = text.indexOf(separator);
  return [
    [...pieces.slice(0, index), text.slice(0, at)].filter(Boolean),
    [text.slice(at + 1), ...pieces.slice(index + 1)].filter(Boolean),
  ];
}
