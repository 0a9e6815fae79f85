import { firstIndex, once } from '../collections.ts';
import { matchAt } from '../language/shared/form.ts';
import { indentOf } from '../text/strings.ts';
import { Brackets } from './brackets.ts';
import { isComment, type Token } from './lexer.ts';

/** A line that goes on with the block above it, though it is not indented. */
const CLOSING_LINE = /^\s*(?:[)\]}]|(?:end|rescue|ensure)\b(?!\s*(?:=[^>]|[(:])))/;
const VISIBLE = /\S/g;

function blank(text: string): string {
  return text.includes('\n') ? text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length)) : ' '.repeat(text.length);
}

function quoteFor(character: string): string {
  return character === '\n' ? character : '"';
}

function masked(text: string, tokens: Token[]): string {
  let code = '';
  for (const token of tokens) {
    const blanks = blank(text.slice(token.from, token.to));
    const hasQuotes = token.form && !isComment(token) && blanks.length > 1;
    code += text.slice(code.length, token.from);
    code += hasQuotes ? quoteFor(blanks[0]) + blanks.slice(1, -1) + quoteFor(blanks[blanks.length - 1]) : blanks;
  }
  return code + text.slice(code.length);
}

/** A text whose comments are blank and whose literals are all `"   "`, with every offset as it was. */
export class Code {
  readonly text: string;
  readonly lines: string[];
  private readonly starts: number[] = [];
  /** The last stretch with no code that was asked about. Each of the many links in one asks in turn. */
  private gap = { from: Infinity, to: Infinity };
  private readonly pairs: () => Brackets;
  /** The lines that start inside a literal, and those of here-documents. */
  private readonly quotedLines: () => Set<number>;

  constructor(source: string, tokens: Token[], pairing?: RegExp) {
    this.text = masked(source, tokens);
    this.lines = this.text.split('\n');
    this.pairs = once(() => new Brackets(this.text, pairing));
    this.quotedLines = once(() => this.findQuotedLines(tokens));
    let start = 0;
    for (const { length } of this.lines) {
      this.starts.push(start);
      start += length + 1;
    }
  }

  get brackets(): Brackets {
    return this.pairs();
  }

  lineAt(offset: number): number {
    return firstIndex(this.starts, (start) => start > offset);
  }

  lineStart(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  lineEnd(line: number): number {
    return this.lineStart(line) + this.lines[line - 1].length;
  }

  /** The offset of the first code from an offset on, or the text's end. */
  nextCode(from: number): number {
    const isInSameGap = this.gap.from <= from && from <= this.gap.to;
    if (!isInSameGap) this.gap = { from, to: matchAt(VISIBLE, this.text, from)?.index ?? this.text.length };
    return this.gap.to;
  }

  isBlank(line: number): boolean {
    return this.lines[line - 1].trim() === '';
  }

  isQuoted(line: number): boolean {
    return this.quotedLines().has(line);
  }

  followsBackslash(line: number): boolean {
    return /\\\r?$/.test(this.lines[line - 2] ?? '');
  }

  /** Whether a line goes on with a literal, a bracket or a line that started at or below `first`. */
  continues(line: number, first: number): boolean {
    const opener = this.brackets.openerAround(this.lineStart(line)) ?? -1;
    return this.isQuoted(line) || this.followsBackslash(line) || opener >= this.lineStart(first);
  }

  /** The last of the lines that go on with a line. */
  continuedEnd(first: number): number {
    let last = first;
    while (last < this.lines.length && this.continues(last + 1, first)) last++;
    return last;
  }

  /** The last line of what is indented below a line, with the line that closes it. */
  endByIndent(first: number): number {
    const indent = indentOf(this.lines[first - 1]);
    let last = first;
    for (let line = first + 1; line <= this.lines.length; line++) {
      if (this.isBlank(line) && !this.isQuoted(line)) continue;
      const text = this.lines[line - 1];
      const isInside = indentOf(text) > indent || (indentOf(text) === indent && CLOSING_LINE.test(text));
      if (!isInside && !this.continues(line, first)) break;
      last = line;
    }
    return last;
  }

  private findQuotedLines(tokens: Token[]): Set<number> {
    const lines = new Set<number>();
    for (const { from, to, form } of tokens.filter((token) => !isComment(token))) {
      const first = this.lineAt(from) + (form ? 1 : 0);
      for (let line = first; this.lineStart(line) < to; line++) lines.add(line);
    }
    return lines;
  }
}
