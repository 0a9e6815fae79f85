import { firstIndex, memoize, once } from '../collections.ts';
import { languageOf, type Language } from '../language/languages.ts';
import { matchAt } from '../language/shared/form.ts';
import { lineEndAt } from '../text/strings.ts';
import { findDeclarations } from './declarations.ts';
import { extentByBlock } from './extents.ts';
import { hazardsAt } from './hazards.ts';
import { Leads } from './leads.ts';
import { isComment } from './lexer.ts';
import { MarkIndex } from './mark-index.ts';
import { MarkFinder, markTests } from './marks.ts';
import { valueOf } from './names.ts';
import type { Assertion, Comment, Literal, Mark, Test, Unsure } from './parts.ts';
import { matchesOf } from './patterns.ts';
import { Source } from './source.ts';
import { Statements } from './statements.ts';
import { findUnsure } from './unsure.ts';

/** Neither a blank, nor what only closes something. */
const SOMETHING = /[^ \t\n\r\f)\]};,]/g;
/** For a language that names none of its own. */
const COMMON_ASSERTION =
  /\b(?<![$@%.])(?:\w*assert\w*|Assert\w*|\w*ASSERT\w*|XCT[AF]\w*|(?:expect|check|verify)\w*|n?ok|is|isnt|like|cmp_ok)(?= ?[(.!])|\bassert\b/;
const BLOCK_END = /end[ \t]*$/my;

/** A test file, read once. Each part is worked out when it is first asked for, and every list is in the file's order. */
export class Scan {
  readonly text: string;
  readonly language: Language;
  private readonly source: Source;
  private readonly leads = once(() => new Leads(this.source));
  private readonly statements = once(() => new Statements(this.source));
  private readonly declarations = once(() => findDeclarations(this.source));
  private readonly markIndex = once(() => new MarkIndex(new MarkFinder(this.source, this.declarations).findAll()));
  private readonly known = {
    comments: once(() => this.source.lexer.all().filter(isComment) as Comment[]),
    literals: once(() => this.source.lexer.all().filter((token) => !isComment(token)) as Literal[]),
    unsure: once(() => findUnsure(this.source)),
    tests: once(() => this.findTests()),
    assertions: once(() => this.findAssertions()),
  };

  constructor(file: string, text: string, language = languageOf(file, text)) {
    this.text = text;
    this.language = language;
    this.source = new Source(text, language);
  }

  /** The text with its comments and here-documents blank, each other literal as `"   "`, and every offset as it was. */
  get code(): string {
    return this.source.code.text;
  }

  get codeLines(): string[] {
    return this.source.code.lines;
  }

  get comments(): Comment[] {
    return this.known.comments();
  }

  get literals(): Literal[] {
    return this.known.literals();
  }

  get unsure(): Unsure[] {
    return this.known.unsure();
  }

  get tests(): Test[] {
    return this.known.tests();
  }

  get assertions(): Assertion[] {
    return this.known.assertions();
  }

  /** The last line of the header, which keeps its place: shebang, encoding, licence, build tags, docblock. 0 for none. */
  get headerEnd(): number {
    return this.leads().headerEnd;
  }

  /** Every mark, less the fudge marks that are for another implementation. */
  marks(implementation?: string): Mark[] {
    return this.markIndex().all(implementation);
  }

  /** The marks in some lines, those above that reach into them, and those of their groups and their file. */
  marksOver(first: number, last: number, implementation?: string): Mark[] {
    if (this.language.markHint?.test(this.text) === false) return [];
    const marks = this.markIndex().over(first, last, implementation);
    if (this.markIndex().hasOwners || this.language.tests?.focus) {
      const inside = this.tests.slice(
        firstIndex(this.tests, ({ line }) => line >= first),
        firstIndex(this.tests, ({ line }) => line > last),
      );
      for (const test of [this.testAround(first), ...inside]) if (test?.mark) marks.push(test.mark);
    }
    return [...new Set(marks)].sort((a, b) => a.line - b.line);
  }

  lineAt(offset: number): number {
    return this.source.code.lineAt(offset);
  }

  lineStart(line: number): number {
    return this.source.code.lineStart(line);
  }

  commentAt(offset: number): Comment | undefined {
    const token = this.source.lexer.tokenAt(offset);
    return token && isComment(token) ? (token as Comment) : undefined;
  }

  /** The same for block comments, docstrings and prose alone. It reads much less of the file. */
  longCommentAt(offset: number): Comment | undefined {
    return this.source.lexer.longCommentAt(offset) as Comment | undefined;
  }

  literalAt(offset: number): Literal | undefined {
    const token = this.source.lexer.tokenAt(offset);
    return token && !isComment(token) ? (token as Literal) : undefined;
  }

  /** The fixed parts of a literal's value, with something interpolated between each two. */
  valueOf({ from }: Literal): string[] {
    const token = this.source.lexer.tokenAt(from);
    return token ? valueOf(this.text, token) : [];
  }

  unsureAt(offset: number): Unsure | undefined {
    return this.unsure.find(({ from, to }) => from <= offset && offset < to);
  }

  /** The offset of the bracket that closes the one at an offset. */
  closerOf(offset: number): number | undefined {
    return this.source.code.brackets.closerOf(offset);
  }

  /** The offset of the innermost bracket that is open just before an offset. */
  openerAround(offset: number): number | undefined {
    return this.source.code.brackets.openerAround(offset);
  }

  /** The first and last line of the innermost statement at an offset. */
  statementAt(offset: number): { line: number; end: number } | undefined {
    return this.statements().linesAt(offset);
  }

  /** The last line of the first block after an offset, or of the statement there if it has none. */
  blockEnd(offset: number): number {
    return this.lineAt(extentByBlock(this.source, offset, offset).to - 1);
  }

  /** The last line of what is indented below a line, with the line that closes it. */
  endByIndent(line: number): number {
    return this.source.code.endByIndent(line);
  }

  /** Whether anything between two offsets may run. A line that starts with `mark` is a comment, whatever the language. */
  hasLiveCode(from: number, to: number, mark: string): boolean {
    const { text } = this;
    const marks = [mark, ...this.language.lineComments];
    let at = matchAt(SOMETHING, text, from)?.index ?? to;
    while (at < to) {
      const comment = this.longCommentAt(at);
      const start = at;
      if (!comment && !marks.some((one) => text.startsWith(one, start)) && !matchAt(BLOCK_END, text, at)) return true;
      at = matchAt(SOMETHING, text, comment?.to ?? lineEndAt(text, at))?.index ?? to;
    }
    return false;
  }

  /** The innermost test that has a line. */
  testAround(line: number): Test | undefined {
    let test: Test | undefined = this.tests[firstIndex(this.tests, (other) => other.line > line) - 1];
    while (test && test.end < line) test = test.parent;
    return test;
  }

  /** The test that a comment stands above, with no code between, or else the one that it stands in. None above a test that is commented out. */
  testAtComment(line: number): Test | undefined {
    if (this.commentedTestBelow(line) !== undefined) return undefined;
    const { code } = this.source;
    const next = this.tests.at(firstIndex(this.tests, (other) => other.line >= line));
    return next?.line === code.lineAt(code.nextCode(code.lineStart(line))) ? next : this.testAround(line);
  }

  /** The last line of a test that is commented out between a line and the next code. */
  commentedTestBelow(line: number): number | undefined {
    return this.leads().commentedTestBelow(line);
  }

  /** Why a new line above this one would not stand in plain code: a literal, a comment, a continued line or doubt. */
  obstacleAbove(line: number): string | undefined {
    const { code } = this.source;
    const start = code.lineStart(line);
    if (code.isQuoted(line) || this.literalAt(start - 1)) return 'it is inside a literal';
    if (this.commentAt(start - 1)) return 'it is inside a comment';
    if (code.followsBackslash(line)) return 'it continues the line above';
    const doubt = this.unsureAt(start - 1);
    return doubt?.reason;
  }

  /** What would end the comment or docstring at a place, or change the code, if it were written there. */
  hazardsAt(line: number, column: number): string[] {
    return hazardsAt(this.source, this.lineStart(line) + column);
  }

  private findTests(): Test[] {
    const declarations = this.declarations();
    if (declarations.length === 0) return [];
    markTests(this.source, declarations, this.markIndex().found);
    for (const { test } of declarations) test.top = this.leads().topOf(test.line);
    return declarations.map(({ test }) => test);
  }

  private findAssertions(): Assertion[] {
    const { assertion = COMMON_ASSERTION } = this.language;
    return matchesOf(assertion, this.code).map(({ 0: name, index: from }) => {
      const { line, end } = this.statementAt(from) ?? { line: this.lineAt(from), end: this.lineAt(from) };
      // Without semicolons, a block may have no brackets.
      const isIndented = !this.language.needsSemicolons && /^\s/.test(this.codeLines[line - 1]);
      const isTopLevel = !isIndented && this.openerAround(from) === undefined;
      return { name, from, top: this.leads().pragmaTopOf(line), line, end, isTopLevel, test: this.testAround(line) };
    });
  }
}

/** The one scan of a test file that the project holds. */
export const scanOf = memoize(({ file, text = '' }: { file: string; text?: string }) => new Scan(file, text));
