import { firstIndex } from '../collections.ts';
import type { Test } from '../scan/parts.ts';
import { blockEndBelow } from '../syntax/extent.ts';
import type { Link } from '../syntax/link.ts';
import { countLines } from '../text/strings.ts';
import type { Mention } from './style.ts';
import type { Passage, TestText } from './test-text.ts';

/** The code that a reference is about. */
export interface Extent extends Pick<Link, 'snippetStart' | 'snippetEnd' | 'live'> {
  isAtTest?: boolean;
}

const BLANK_LINE_NEXT = /.*\n[ \t]*\n/y;

export function wholeFile({ text, scan }: TestText, { to }: Mention): Extent {
  const afterComment = scan.longCommentAt(to)?.to ?? to;
  const live = scan.hasLiveCode(afterComment, text.length, scan.language.lineComments.at(0) ?? '#');
  return { snippetStart: 1, snippetEnd: countLines(text), live };
}

function ofTest({ line: first, end }: Test, line: number): Extent {
  return { snippetStart: Math.min(line, first), snippetEnd: end, live: true, isAtTest: true };
}

function ofLines({ scan }: TestText, first: number, last: number): Extent {
  const live = scan.codeLines.slice(first - 1, last).some((code) => /[^\s)\]};,]/.test(code));
  return { snippetStart: first, snippetEnd: last, live };
}

/** A reference in a name or a call is about its test. Where no test is known, its statement is taken for one. */
function extentInCode(test: TestText, { from }: Mention, line: number): Extent {
  const { scan, text } = test;
  if (scan.language.isData) return { snippetStart: 1, snippetEnd: countLines(text), live: true, isAtTest: true };
  const around = scan.testAround(line);
  if (around?.kind === 'test' || around?.line === line) return ofTest(around, line);
  const { line: first, end } = scan.statementAt(from) ?? { line, end: line };
  return { ...ofLines(test, first, end), isAtTest: around !== undefined };
}

/** A heading among the tests, or a comment in a script, is about all up to the next reference. */
function lastLineBeforeNext({ scan, text }: TestText, commentEnd: number, starts: number[]): number {
  const code = commentEnd + Math.max(0, scan.code.slice(commentEnd).search(/\S/));
  const next = starts.at(firstIndex(starts, (start) => start > code));
  if (next === undefined) return countLines(text);
  return Math.max(scan.lineAt(code), scan.lineAt(next) - 1);
}

function extentOutsideTests(test: TestText, comment: Passage, line: number, starts: number[]): Extent {
  const { scan, text } = test;
  const end = comment.from + comment.text.length;
  if (scan.codeLines[line - 1].trim() !== '') return ofLines(test, line, line);
  if (scan.language.isScript) return ofLines(test, line, lastLineBeforeNext(test, end, starts));
  const isHeader = scan.code.search(/\S/) > comment.from;
  if (isHeader) return ofLines(test, line, countLines(text));
  BLANK_LINE_NEXT.lastIndex = end;
  const isHeading = BLANK_LINE_NEXT.test(text) && scan.openerAround(end) === undefined;
  return ofLines(test, line, isHeading ? lastLineBeforeNext(test, end, starts) : (blockEndBelow(scan, end) ?? line));
}

/** `starts` are the offsets of all the file's references and links, in order. */
export function extentOf(test: TestText, mention: Mention, line: number, starts: number[]): Extent {
  const { scan } = test;
  const kind = scan.commentAt(mention.from)?.kind;
  if (!kind) return extentInCode(test, mention, line);

  const comments = test.comments();
  const comment = comments[firstIndex(comments, ({ from }) => from > mention.from) - 1];
  // It may stand above a test that is commented out, or in one.
  const commentedEnd = scan.commentedTestBelow(line) ?? scan.commentedTestBelow(scan.lineAt(comment.from)) ?? 0;
  if (commentedEnd >= line) return { snippetStart: line, snippetEnd: commentedEnd, live: false, isAtTest: true };

  const owner = kind === 'docstring' ? scan.testAround(line) : scan.testAtComment(line);
  return owner ? ofTest(owner, line) : extentOutsideTests(test, comment, line, starts);
}
