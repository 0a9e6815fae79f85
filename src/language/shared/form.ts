import { lineEndAt } from '../../text/strings.ts';

/** `prose` is Pod, code under `#if 0`, and what follows the end of the code. */
export type CommentKind = 'line' | 'block' | 'docstring' | 'prose';

/** A `pattern` is a regular expression, and `markup` is JSX or HTML. */
export type LiteralKind = 'string' | 'pattern' | 'heredoc' | 'markup';

/** What the lexer does for a form. */
export interface Reader {
  readonly text: string;
  /** The last code before an offset, with no comments, no blanks at its end, and `""` for each literal. */
  codeBefore(offset: number): string;
  /** Reads code up to the first of some characters that is outside its brackets, and gives the offset after that. */
  skipCode(from: number, stops: string): number;
  /** Says that a here-document starts on the line below an offset, and what the text of its last line is. */
  expectHeredoc(offset: number, tag: string, indent: RegExp): void;
  doubt(from: number, to: number, reason: string): void;
}

export interface Ending {
  to: number;
  /** Default: what the form's `start` matches. */
  opener?: string;
  closer?: string;
  isUnclosed?: boolean;
}

/** How the text of a literal gives its value. */
export interface Spelling {
  /** What interpolates a value. */
  hole?: RegExp;
  /** Whether `\n` and its like stand for themselves. */
  isRaw?: boolean;
}

/** One way to write a comment or a literal. A form of the kind `code` keeps later forms from misreading some code. */
export interface Form extends Spelling {
  kind: CommentKind | LiteralKind | 'code';
  /** Its opener. It is joined with others, so it has no flags, named groups or back-references. `^` is a line's start. */
  start: RegExp;
  /** Where it ends; undefined if it is something else after all. */
  read(opening: RegExpExecArray, reader: Reader): Ending | undefined;
}

export function endOf(match: RegExpExecArray): number {
  return match.index + match[0].length;
}

/** A pattern made of others, one after another. */
export function joined(...pieces: RegExp[]): RegExp {
  return new RegExp(pieces.map(({ source }) => `(?:${source})`).join(''));
}

export function anyOf(...choices: RegExp[]): RegExp {
  return new RegExp(choices.map(({ source }) => source).join('|'));
}

/** What a sticky pattern matches at an offset, or a global one from there on. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text) ?? undefined;
}

/** A form that its pattern matches whole. */
export function whole(kind: Form['kind'], start: RegExp): Form {
  return { kind, start, read: (opening) => ({ to: endOf(opening) }) };
}

/** The end of a line's text, before any carriage return. */
export function textEndAt(text: string, offset: number): number {
  const end = lineEndAt(text, offset);
  return text[end - 1] === '\r' ? end - 1 : end;
}

export function restOfLine(kind: Form['kind'], start: RegExp): Form {
  return { kind, start, read: ({ index }, { text }) => ({ to: textEndAt(text, index) }) };
}

export function restOfFile(start: RegExp): Form {
  return { kind: 'prose', start, read: (_, { text }) => ({ to: text.length }) };
}

/** A form that ends with the next match of a global pattern. */
export function upTo(kind: Form['kind'], start: RegExp, closerFor: (opening: RegExpExecArray) => RegExp): Form {
  return {
    kind,
    start,
    read(opening, { text }) {
      const closing = matchAt(closerFor(opening), text, endOf(opening));
      return closing ? { to: endOf(closing), closer: closing[0] } : { to: text.length, isUnclosed: true };
    },
  };
}

/** The opener of a here-document, whose last group that matches is the tag. `indentFor` says what may stand before that. */
export function heredocOpener(start: RegExp, indentFor: (opener: string) => RegExp): Form {
  return {
    kind: 'code',
    start,
    read(opening, reader) {
      const tag = opening.findLast((group) => group !== undefined) as string;
      reader.expectHeredoc(opening.index, tag, indentFor(opening[0]));
      return { to: endOf(opening) };
    },
  };
}

export const ANY_INDENT = /[ \t]*/;
export const NO_INDENT = /(?:)/;
