import { LineIndex } from '../text/lines.ts';
import { indentOf } from '../text/strings.ts';
import type { Masked } from './mask.ts';

const CLOSING_LINE = /^(?:[)\]}]|end\b)/;
const LONGEST_HEADER = 2000;

/** Says where statements and blocks end, in code whose strings and comments are blank. */
export class Extents {
  readonly lines: string[];
  readonly masked: Masked;
  private readonly index: LineIndex;
  private readonly closers = new Map<number, number>();
  /** The lines that start inside a string or, in Python, inside round or square brackets. */
  private readonly continued = new Set<number>();

  constructor(masked: Masked, joinsBrackets = false) {
    const { code, tokens } = masked;
    this.masked = masked;
    this.lines = code.split('\n');
    this.index = new LineIndex(code);
    // Each kind is paired alone, so that a stray one spoils no other.
    const open: number[][] = [[], [], []];
    for (const { 0: bracket, index } of code.matchAll(/[()[\]{}\n]/g)) {
      const kind = '()[]{}'.indexOf(bracket);
      if (kind < 0) {
        if (joinsBrackets && open.some(({ length }) => length > 0)) this.continued.add(this.lineAt(index + 1));
      } else if (kind % 2 === 0) open[kind / 2].push(index);
      else if (open[kind >> 1].length > 0) this.closers.set(open[kind >> 1].pop()!, index);
    }
    for (const { from, to } of tokens.filter(({ kind }) => kind === 'string' || kind === 'heredoc')) {
      const isBody = masked.text[from - 1] === '\n' && code[from] !== masked.text[from];
      for (let line = this.lineAt(from) + (isBody ? 0 : 1); line <= this.lineAt(to); line++) this.continued.add(line);
    }
  }

  lineAt(offset: number): number {
    return this.index.lineAt(offset);
  }

  closerOf(offset: number): number | undefined {
    return this.closers.get(offset);
  }

  /** Whether a line has code, and does not go on with something from the line above. */
  startsCode(line: number): boolean {
    return this.lines[line - 1].trim() !== '' && !this.continued.has(line);
  }

  /** The last line of what is indented below a line, with the line that closes it. */
  endByIndent(first: number): number {
    const indent = indentOf(this.lines[first - 1]);
    let last = first;
    for (let line = first + 1; line <= this.lines.length; line++) {
      const text = this.lines[line - 1];
      const own = indentOf(text);
      if (this.startsCode(line) && (own < indent || (own === indent && !CLOSING_LINE.test(text.trimStart())))) break;
      if (text.trim() !== '' || this.continued.has(line)) last = line;
    }
    return last;
  }

  /** The last line of the call that opens at an offset, or else of the next block. Indentation decides where brackets mislead. */
  endByBrackets(first: number, offset: number): number {
    const { code } = this.masked;
    let opener = offset;
    if (code[offset] !== '(') {
      while (opener < offset + LONGEST_HEADER && !/^[{;]?$/.test(code.charAt(opener)))
        opener = (this.closerOf(opener) ?? opener) + 1;
    }
    const closer = code[opener] === ';' ? opener : this.closerOf(opener);
    if (closer === undefined) return this.endByIndent(first);
    const last = this.lineAt(closer);
    const isAligned = last === first || indentOf(this.lines[last - 1]) === indentOf(this.lines[first - 1]);
    return isAligned ? last : this.endByIndent(first);
  }
}
