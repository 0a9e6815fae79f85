import type { Test } from '../scan/parts.ts';
import type { Scan } from '../scan/scan.ts';
import { indentOf } from '../text/strings.ts';

/** A first and a last line. */
export interface Lines {
  line: number;
  end: number;
}

/** Statements with no blank line between them, of which some assert, and the code and comments that lead up to them. */
export interface Chunk extends Lines {
  /** The only named test in it. */
  named?: Test;
  /** The same, where the statements are nothing but that test. */
  test?: Test;
}

const ASSERTION_NAMES = [
  'n?ok|is|isnt|like|unlike|pass|flunk|fail|subtest',
  String.raw`\w+[-_](?:ok|like|deeply|approx|is|isnt|run)`,
  String.raw`(?:assert|expect|check|verify|require|should|test)\w*`,
];
const ASSERTION = new RegExp(String.raw`(?<![\w$@%-])(?:${ASSERTION_NAMES.join('|')})\b`, 'i');
const PREAMBLE = /^\s*(?:use|no|plan|import|from|package|#include|require|done[-_]testing|BEGIN)\b/;
const GOES_ON = /^(?:[)\]}]|else|elsif|end\b)/;
const ENDS_STATEMENT = /[;{}]$/;
const END_MARK = /L<\s*>/;
/** A block with more lines, such as the `main` of a test in C, is many tests, unless it is indented this far. */
const LARGEST_BLOCK = { lines: 80, indent: 8 };

const opensBlock = (code: string): boolean => code.trimEnd().endsWith('{');

/** Splits a file whose tests have no names at its blank lines. */
export class Chunker {
  private readonly scan: Scan;
  private readonly lines: string[];
  private readonly linkLines: Set<number>;

  constructor(scan: Scan, linkLines: Set<number>) {
    this.scan = scan;
    this.lines = scan.text.split('\n');
    this.linkLines = linkLines;
  }

  all(): Chunk[] {
    return this.chunksIn({ line: 1, end: this.lines.length }, 0);
  }

  private chunksIn(whole: Lines, indent: number): Chunk[] {
    const starts = this.startsIn(whole, indent);
    const chunks: Chunk[] = [];
    /** The first line since the last chunk or preamble. */
    let lead: number | undefined;
    for (const [index, line] of starts.entries()) {
      let end = (starts[index + 1] ?? whole.end + 1) - 1;
      while (end > line && !this.hasCode(end) && !this.isHeredoc(end)) end--;
      const statements = this.codeIn(line, end);
      const own = statements.filter((code) => !PREAMBLE.test(code));
      const isPreamble = statements.length > 0 && own.length === 0;
      lead = isPreamble ? undefined : (lead ?? line);
      if (lead === undefined || !own.some((code) => ASSERTION.test(code))) continue;
      const inner = this.chunksInLargeBlock({ line, end }, indent);
      chunks.push(...(inner.length > 0 ? inner : [this.chunkAt({ line, end }, lead)]));
      lead = undefined;
    }
    return chunks;
  }

  /** The lines after a gap at which an outermost statement, or a comment on it, starts. */
  private startsIn(whole: Lines, indent: number): number[] {
    const { scan, lines } = this;
    const blockAround = (line: number): number | undefined => scan.openerAround(scan.lineStart(line));
    const starts: number[] = [];
    let isClosed = true;
    let isAfterGap = true;
    for (let line = whole.line; line <= whole.end; line++) {
      const code = scan.codeLines[line - 1].trim();
      if (code === '' && !this.isComment(line)) {
        isAfterGap ||= lines[line - 1].trim() === '' || scan.language.hasPod === true;
        continue;
      }
      if (code === '' && (this.linkLines.has(line) || END_MARK.test(lines[line - 1]))) continue;
      const isOutermost =
        indentOf(lines[line - 1]) <= indent && blockAround(line) === blockAround(whole.line) && !GOES_ON.test(code);
      if (isAfterGap && isClosed && isOutermost && !scan.obstacleAbove(line)) starts.push(line);
      isAfterGap = PREAMBLE.test(code) && code.endsWith(';');
      if (code !== '') isClosed = ENDS_STATEMENT.test(code) || !scan.language.needsSemicolons;
    }
    return starts;
  }

  private chunksInLargeBlock({ line, end }: Lines, indent: number): Chunk[] {
    if (end - line <= LARGEST_BLOCK.lines || indent >= LARGEST_BLOCK.indent || this.scan.language.isScript) return [];
    const opener = this.scan.codeLines.slice(line - 1, end).findIndex(opensBlock) + line;
    if (opener < line) return [];
    const [firstInside = ''] = this.codeIn(opener + 1, end);
    return this.chunksIn({ line: opener + 1, end: end - 1 }, indentOf(firstInside));
  }

  private chunkAt({ line, end }: Lines, lead: number): Chunk {
    const tests = this.scan.tests.filter((test) => !test.parent && line <= test.line && test.line <= end);
    const named = tests.length === 1 ? tests[0] : undefined;
    const isJustNamed = named?.end === end && this.codeIn(line, named.line - 1).length === 0;
    if (!isJustNamed) return { line: lead, end, named };
    // A named test needs nothing from above, unless that is a comment.
    const keepsLead = this.codeIn(lead, line - 1).length === 0 || this.isComment(line - 2);
    return { line: keepsLead ? lead : line, end, named, test: named };
  }

  private codeIn(line: number, end: number): string[] {
    return this.scan.codeLines.slice(line - 1, end).filter((code) => code.trim() !== '');
  }

  private hasCode(line: number): boolean {
    return this.scan.codeLines[line - 1].trim() !== '';
  }

  /** Whether a line has only a comment, which is not Pod. */
  private isComment(line: number): boolean {
    if (line < 1 || this.hasCode(line)) return false;
    const comment = this.scan.commentAt(this.scan.lineStart(line) + indentOf(this.lines[line - 1]));
    return comment !== undefined && comment.kind !== 'prose';
  }

  private isHeredoc(line: number): boolean {
    return this.scan.literalAt(this.scan.lineStart(line))?.kind === 'heredoc';
  }
}
