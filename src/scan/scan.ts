import { memoize } from '../collections.ts';
import { Extents } from '../language/extents.ts';
import { hazardFinder } from '../language/hazards.ts';
import { InertText } from '../language/inert.ts';
import { languageOf, type Language } from '../language/languages.ts';
import { mask } from '../language/mask.ts';
import { findNamedTests, testAround, testAtComment } from '../language/named-tests.ts';
import { findMarks } from '../results/marks.ts';
import { Calls } from '../results/place/calls.ts';
import type { Assertion, Comment, Literal, Mark, Range, Test, Unsure } from './parts.ts';

function rangeAt<Part extends Range>(parts: Part[], offset: number): Part | undefined {
  return parts.find(({ from, to }) => from <= offset && offset < to);
}

/** A test file, read once. Each part is worked out when it is first asked for, and every list is in the file's order. */
export class Scan {
  readonly text: string;
  readonly language: Language;
  private readonly file: string;
  private knownExtents?: Extents;
  private knownTests?: Test[];

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
    this.language = languageOf(file, text);
  }

  private get extents(): Extents {
    return (this.knownExtents ??= new Extents(mask(this.text, this.language), this.language.name === 'python'));
  }

  /** The text with its comments and literals blank, and every offset as it was. A string keeps its quotes. */
  get code(): string {
    return this.extents.masked.code;
  }

  get codeLines(): string[] {
    return this.extents.lines;
  }

  get comments(): Comment[] {
    const prose = this.language.hasPod ? new InertText(this.text, this.language).all() : [];
    const comments = this.extents.masked.tokens.flatMap(({ kind, from, to }): Comment[] =>
      kind === 'line' || kind === 'block' ? [{ kind, from, to, opener: this.text.slice(from, from + 2) }] : [],
    );
    return [...comments, ...prose.map(({ from, to }): Comment => ({ kind: 'prose', from, to, opener: '=' }))].sort(
      (a, b) => a.from - b.from,
    );
  }

  get literals(): Literal[] {
    return this.extents.masked.tokens.flatMap(({ kind, from, to }) =>
      kind === 'string' || kind === 'heredoc' ? [{ kind, from, to }] : [],
    );
  }

  get unsure(): Unsure[] {
    return [];
  }

  private topOf(line: number): number {
    const isBelowFudge = line > 1 && /^\s*#\?/.test(this.text.slice(this.lineStart(line - 1), this.lineStart(line)));
    return isBelowFudge ? this.topOf(line - 1) : line;
  }

  get tests(): Test[] {
    if (this.knownTests) return this.knownTests;
    const tests = findNamedTests(this.text, this.language, this.extents) as Test[];
    for (const test of tests) {
      Object.assign(test, { kind: 'test', top: this.topOf(test.line) });
      if (test.parent) test.parent.kind = 'group';
    }
    return (this.knownTests = tests);
  }

  get assertions(): Assertion[] {
    const asserts = this.codeLines.flatMap((code, index) => (/^\s*assert/.test(code) ? index + 1 : []));
    const lines = new Set([...new Calls(this.text, this.language).lines, ...asserts]);
    return [...lines]
      .sort((a, b) => a - b)
      .map((line) => ({
        name: /[\w-]+/.exec(this.codeLines[line - 1])?.[0] ?? '',
        from: this.lineStart(line),
        top: this.topOf(line),
        line,
        end: this.extents.endByIndent(line),
        isTopLevel: /^\S/.test(this.codeLines[line - 1]),
        test: this.testAround(line),
      }));
  }

  /** The last line of the header, which keeps its place: shebang, encoding, licence, build tags, docblock. 0 for none. */
  get headerEnd(): number {
    return this.text.startsWith('#!') ? 1 : 0;
  }

  /** Every mark, less the fudge marks that are for another implementation. */
  marks(implementation?: string): Mark[] {
    return findMarks(this.text, this.language, implementation);
  }

  lineAt(offset: number): number {
    return this.extents.lineAt(offset);
  }

  lineStart(line: number): number {
    return this.codeLines.slice(0, line - 1).reduce((start, text) => start + text.length + 1, 0);
  }

  commentAt(offset: number): Comment | undefined {
    return rangeAt(this.comments, offset);
  }

  literalAt(offset: number): Literal | undefined {
    return rangeAt(this.literals, offset);
  }

  unsureAt(offset: number): Unsure | undefined {
    return rangeAt(this.unsure, offset);
  }

  /** The innermost test that has a line. */
  testAround(line: number): Test | undefined {
    return testAround(this.tests, line) as Test | undefined;
  }

  /** The test that a comment stands above, with no code between, or else the one that it stands in. */
  testAtComment(line: number): Test | undefined {
    return testAtComment(this.tests, this.codeLines, line) as Test | undefined;
  }

  /** Why a new line above this one would not stand in plain code: a literal, a comment, a continued line or doubt. */
  obstacleAbove(line: number): string | undefined {
    const start = this.lineStart(line);
    if (start > 0 && this.literalAt(start - 1)) return 'it is inside a literal';
    if (start > 0 && this.commentAt(start - 1)) return 'it is inside a comment';
    return this.code[start - 2] === '\\' ? 'it continues the line above' : undefined;
  }

  /** What would end the comment or docstring at a place, or change the code, if it were written there. */
  hazardsAt(line: number, column: number): string[] {
    return hazardFinder(this.file, this.text)({ line, column });
  }
}

/** The one scan of a test file that the project holds. */
export const scanOf = memoize(({ file, text = '' }: { file: string; text?: string }) => new Scan(file, text));
