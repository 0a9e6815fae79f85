import { endOf, matchAt, whole, type Ending, type Form, type Reader, type Spelling } from './form.ts';

/** A part of a literal in which its closer does not count. Gives the offset after it, if one starts at `at`. */
export type Skip = (reader: Reader, at: number) => number | undefined;

export interface Quote {
  close: string;
  /** A character that closes it as well. */
  otherClose?: string;
  /** An opener that nests in it. */
  open?: string;
  skips?: Skip[];
  isOneLine?: boolean;
}

/** What a sticky pattern matches. */
export function skipping(pattern: RegExp): Skip {
  return ({ text }, at) => {
    const match = matchAt(pattern, text, at);
    return match && endOf(match);
  };
}

export const ESCAPE: Skip = ({ text }, at) => {
  if (text[at] !== '\\') return undefined;
  return text.startsWith('\r\n', at + 1) ? at + 3 : at + 2;
};

/** Interpolated code, up to one of some characters. */
export function codeHole(opener: string, stops: string): Skip {
  return (reader, at) => (reader.text.startsWith(opener, at) ? reader.skipCode(at + opener.length, stops) : undefined);
}

function firstSkip(skips: Skip[], reader: Reader, at: number): number | undefined {
  for (const skip of skips) {
    const after = skip(reader, at);
    if (after !== undefined) return after;
  }
  return undefined;
}

/** Reads from just after an opener to its closer. */
export function readQuote(reader: Reader, from: number, quote: Quote): Ending {
  const { close, otherClose, open, skips = [], isOneLine } = quote;
  const { text } = reader;
  let depth = 1;
  let at = from;
  while (at < text.length) {
    const skipped = firstSkip(skips, reader, at);
    if (skipped !== undefined) {
      at = skipped;
    } else if (text.startsWith(close, at) || text[at] === otherClose) {
      at += close.length;
      depth--;
      if (depth === 0) return { to: at, closer: close };
    } else if (open && text.startsWith(open, at)) {
      at += open.length;
      depth++;
    } else if (isOneLine && text[at] === '\n') {
      return { to: at, isUnclosed: true };
    } else {
      at++;
    }
  }
  return { to: text.length, isUnclosed: true };
}

type QuoteFor = (opening: RegExpExecArray) => Quote;

export function quoted(kind: Form['kind'], start: RegExp, quote: Quote | QuoteFor, spelling?: Spelling): Form {
  const quoteFor = typeof quote === 'function' ? quote : () => quote;
  return { ...spelling, kind, start, read: (opening, reader) => readQuote(reader, endOf(opening), quoteFor(opening)) };
}

/** A string that has backslash escapes and nothing else. */
export function escapedString(mark: string, { isOneLine = false, isRaw = false } = {}): Form {
  return quoted('string', new RegExp(mark), { close: mark, skips: [ESCAPE], isOneLine }, { isRaw });
}

/** A string in which nothing is special. */
export function rawString(start: RegExp, close: string): Form {
  return quoted('string', start, { close }, { isRaw: true });
}

const PARTNERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** A quote that any character delimits, as in Perl and Ruby. Brackets nest. */
export function delimitedBy(delimiter: string, skips: Skip[]): Quote {
  const partner = PARTNERS[delimiter] as string | undefined;
  return partner ? { open: delimiter, close: partner, skips } : { close: delimiter, skips };
}

export const DOUBLE_QUOTED = escapedString('"', { isOneLine: true });
export const TRIPLE_QUOTED = escapedString('"""');
/** For a language that has apostrophes in its words. */
export const SINGLE_QUOTED = quoted('string', /'(?<![\w$]')/, { close: "'", skips: [ESCAPE], isOneLine: true });
/** Any other apostrophe, as in Rust's `'a`, is code. */
export const CHARACTER = whole('string', /'(?:[^'\\\n]|[\ud800-\udbff].|\\.[^'\n]{0,8})'/);

/** The apostrophe in a name such as `x'`. */
export const PRIME = whole('code', /'(?<=\w')'*/);

/** Code in braces, with one level of braces in it, as it stands in a name. */
export const IN_BRACES = /\{(?:[^{}]|\{[^{}]*\}){0,200}\}/;
