import { firstIndex, getOrAdd, once } from '../collections.ts';
import { findDeclarations } from './declarations.ts';
import { findDisabledTests } from './disabled.ts';
import { isComment, type Token } from './lexer.ts';
import type { Lines } from './parts.ts';
import { Source } from './source.ts';

const LICENCE = /copyright|licen[cs]e|SPDX-|all rights reserved|©|@generated|do not edit/i;
/** A shebang, an encoding, or an editor's settings. */
const FIRST_LINES = /^#!|coding[:=]|-\*-|\bvim?:/;
const LINK = /^\W*L</;
/** What starts each line of a comment, and is no part of the code in it. */
const MARGIN = /^[ \t]*\*(?!\/)/gm;
const MOST_COMMENTS = 500;

const NO_LINES: Lines = { line: 0, end: 0 };

/** Reads the comments that stand above code: a file's header, and what leads up to a test. */
export class Leads {
  private readonly source: Source;
  private readonly comments: Token[];
  /** By the offset of the code that they stand before. */
  private readonly commentedTests = new Map<number, Lines>();
  private readonly disabledTests = once(() => findDisabledTests(this.source));
  readonly headerEnd: number;

  constructor(source: Source) {
    this.source = source;
    this.comments = source.lexer.all().filter(isComment);
    this.headerEnd = this.findHeaderEnd();
  }

  /** The first line of the comments that belong to the code on a line. */
  topOf(line: number): number {
    const lead = this.commentsAbove(line);
    const commentedOutEnd = this.lastCommentedTest(lead).end;
    const first = lead.find((comment) => this.firstLine(comment) > commentedOutEnd);
    return first ? this.firstLine(first) : line;
  }

  /** The first line of the pragmas that act on the code on a line. */
  pragmaTopOf(line: number): number {
    const lead = this.commentsAbove(line);
    const first = lead.find((comment) => this.isPragma(comment));
    return first ? this.firstLine(first) : line;
  }

  /** The last line of a test that is commented out between a line and the next code, or whose attribute is. */
  commentedTestBelow(line: number): number | undefined {
    const disabled = this.disabledTests().at(firstIndex(this.disabledTests(), ({ end }) => end >= line));
    if (disabled && disabled.line <= line) return disabled.end;
    const { code } = this.source;
    const gapEnd = code.nextCode(code.lineStart(line));
    const last = getOrAdd(this.commentedTests, gapEnd, () => {
      const gapStart = code.text.slice(0, gapEnd).trimEnd().length;
      const indexAt = (offset: number): number => firstIndex(this.comments, ({ from }) => from >= offset);
      return this.lastCommentedTest(this.comments.slice(indexAt(gapStart), indexAt(gapEnd)));
    });
    const isBelow = last.line >= line && code.isBlank(line);
    return isBelow ? last.end : undefined;
  }

  private textOf({ from, to }: Token): string {
    return this.source.text.slice(from, to);
  }

  private firstLine({ from }: Token): number {
    return this.source.code.lineAt(from);
  }

  private lastLine({ to }: Token): number {
    return this.source.code.lineAt(to - 1);
  }

  private isPragma(comment: Token): boolean {
    return this.source.language.linePragma?.test(this.textOf(comment)) ?? false;
  }

  /** The comments right above a line, below any link. A pragma acts across blank lines too. */
  private commentsAbove(line: number): Token[] {
    const { code } = this.source;
    const end = firstIndex(this.comments, ({ to }) => to > code.lineStart(line));
    const lead: Token[] = [];
    let top = line;
    for (const comment of this.comments.slice(Math.max(0, end - MOST_COMMENTS), end).reverse()) {
      const first = this.firstLine(comment);
      const isAlone = code.nextCode(code.lineStart(first)) >= code.lineStart(top);
      const isNear = this.lastLine(comment) >= top - 1 || this.isPragma(comment);
      const isRemark = comment.kind === 'line' || comment.kind === 'block';
      if (!isAlone || !isNear || !isRemark || first <= this.headerEnd || LINK.test(this.textOf(comment))) break;
      lead.unshift(comment);
      top = first;
    }
    return lead;
  }

  /** The last test in some comments, which are read as code. A doc comment only shows examples. */
  private lastCommentedTest(comments: Token[]): Lines {
    if (comments.length === 0) return NO_LINES;
    const firstLine = this.firstLine(comments[0]);
    let text = '';
    let line = firstLine;
    for (const comment of comments) {
      text += '\n'.repeat(this.firstLine(comment) - line) + this.uncommented(comment);
      line = this.lastLine(comment);
    }
    const inner = new Source(text, this.source.language);
    // Prose may have a test's first word, but not at the start of a line and with a name.
    const last = findDeclarations(inner).findLast(({ test, from, isClass, parent }) => {
      const startsLine = inner.code.nextCode(inner.code.lineStart(test.line)) === from;
      return startsLine && test.name.join('') !== '' && !parent && (!isClass || test.end > test.line);
    });
    return last ? { line: firstLine + last.test.line - 1, end: firstLine + last.test.end - 1 } : NO_LINES;
  }

  private uncommented(comment: Token): string {
    const written = this.textOf(comment);
    if (LINK.test(written) && comment.kind === 'line') return '';
    const inside = written.slice(comment.opener.length, written.length - (comment.closer?.length ?? 0));
    if (/^[/*!]/.test(inside)) return written.replace(/[^\n]/g, '');
    if (comment.kind === 'line') return inside.replace(/^#* ?/, '');
    return (comment.kind === 'prose' ? written.replace(/^[=#].*/gm, '') : inside).replace(MARGIN, '');
  }

  private findHeaderEnd(): number {
    const { code, language, text } = this.source;
    const firstCode = code.lineAt(code.nextCode(0));
    const hasOpening = language.opening?.test(text.slice(code.lineStart(firstCode), code.lineEnd(firstCode)));
    const codeFrom = code.nextCode(hasOpening ? code.lineEnd(firstCode) : 0);
    let end = hasOpening ? firstCode : 0;
    let isInLicence = false;
    for (const comment of this.comments) {
      if (comment.to > codeFrom) break;
      const written = this.textOf(comment);
      const isLink = comment.kind === 'line' && LINK.test(written);
      const goesOn: boolean = isInLicence && this.firstLine(comment) === end + 1 && !this.isPragma(comment);
      const isLicence: boolean = !isLink && (goesOn || LICENCE.test(written));
      const isForFile = comment.kind === 'docstring' || language.filePragma?.test(written);
      const isFirst = this.firstLine(comment) <= 2 && FIRST_LINES.test(written);
      if (isLicence || (!isLink && (isForFile || isFirst))) end = this.lastLine(comment);
      isInLicence = isLicence && comment.kind === 'line';
    }
    return Math.max(end, text.startsWith('#!') ? 1 : 0);
  }
}
