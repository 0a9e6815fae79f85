import { closingBracket } from '../../text/brackets.ts';
import { endOf, joined, matchAt, type Ending, type Form, type Reader } from './form.ts';
import { PERL_HOLE } from './perl-family.ts';
import { codeHole, ESCAPE, readQuote, skipping, type Quote, type Skip } from './quotes.ts';

/** A call in a string, whose arguments are code: `"$name.subst("a", "b")"`. */
const INTERPOLATED_CALL = /[$@%&][*!.?^]?(?:[\w-]|<[^>\n]*>|\.\^?(?=\w)){0,200}[([]/y;

const CALL_HOLE: Skip = (reader, at) => {
  const call = matchAt(INTERPOLATED_CALL, reader.text, at);
  if (!call || !/\w/.test(call[0])) return undefined;
  return reader.skipCode(endOf(call), ')]');
};

export const INTERPOLATING: Skip[] = [ESCAPE, codeHole('{', '}'), CALL_HOLE];

/** A repeated bracket, as in `{{ … }}`, is one delimiter. */
function quoteAt(text: string, at: number): Quote & { from: number } {
  const delimiter = text[at];
  const partner = closingBracket(delimiter);
  if (!partner) return { from: at + 1, close: delimiter };
  let from = at;
  while (text[from] === delimiter) from++;
  return { from, open: text.slice(at, from), close: partner.repeat(from - at) };
}

/** Leaves the delimiters to `readQuote`, even where a skip would start with one. */
function readDelimited(reader: Reader, at: number, skips: Skip[]): Ending {
  const quote = quoteAt(reader.text, at);
  const delimiters = [quote.close, quote.open ?? quote.close];
  const isDelimiter = (offset: number): boolean => delimiters.some((one) => reader.text.startsWith(one, offset));
  const inside = skips.map(
    (skip): Skip =>
      (_, offset) =>
        isDelimiter(offset) ? undefined : skip(reader, offset),
  );
  return readQuote(reader, quote.from, { skips: inside, ...quote });
}

const QUOTE_IN_REGEX: Skip = (reader, at) => {
  const close = { "'": "'", '"': '"', '‘': '’', '‚': '’', '“': '”', '｢': '｣' }[reader.text[at]];
  if (!close) return undefined;
  return readQuote(reader, at + 1, { close, skips: close === '"' ? INTERPOLATING : [ESCAPE] }).to;
};

const CHARACTER_CLASS =
  /(?:<[?!]?\s*[-+]?|(?<=[\]\w]\s*)[-+](?=\s*\[[^\]\n]*\]\s*[-+>]))\s*\[(?:[^\]\\]|\\[^]){0,2000}\]/y;
const WORD_LIST = /<(?<!<<)\s[^>\n]*>/y;
/** It may have an apostrophe. */
const RULE_NAME = /<[.?!&]?\w[\w'-]*>/y;
/** `<(` and `)>` mark a capture, and need not pair. */
const CAPTURE_MARK = /<\(|\)>/y;
/** `:my $count = 0;`. A regex that is declared so ends with its block. */
const DECLARATION_HOLE: Skip = (reader, at) =>
  matchAt(/:my (?!token|rule|regex)/y, reader.text, at) && reader.skipCode(at + 1, ';');
const IN_REGEX: Skip[] = [
  ESCAPE,
  QUOTE_IN_REGEX,
  codeHole('{', '}'),
  DECLARATION_HOLE,
  ...[CHARACTER_CLASS, WORD_LIST, RULE_NAME, CAPTURE_MARK, /#`\[[^\]]*\]|#`\([^)]*\)|#.*/y, /\$\/(?=[.[<])/y].map(
    skipping,
  ),
];

/** Reads the regex whose delimiter is at an offset. */
export function readRegex(reader: Reader, at: number): Ending {
  return readDelimited(reader, at, IN_REGEX);
}

/** Not a part of a longer name, nor that of a variable, a method, a routine or a pair. */
const WORD_START =
  /\b(?=[qQmrsStT])(?<![$@%&\\.:'\u0080-\uffff]|\w-|[$@%&][*!?^]|\b(?:sub|method|token|rule|regex|class) )/;
const ADVERBS = /((?:\s*:!?\w+(?:\([^()\n]*\))?)*)/;
/** A round bracket or an apostrophe right after the word would make it a call or a longer name. */
const BEFORE_DELIMITER = /(?!\s*=>|\(|'\w|-\w)(?![ \t]+[$@%&~*+-]|[&^]\s)[ \t]*(?=[^\w\s#,;:.=)\]}>\u00c0-\u1fff])/;

const wordQuote = (names: RegExp): RegExp => joined(WORD_START, names, ADVERBS, BEFORE_DELIMITER);

function readQ(opening: RegExpExecArray, reader: Reader): Ending {
  const { 0: opener, 1: adverbs } = opening;
  const at = endOf(opening);
  const hasCode = /^qq|:(?:qq|c|closure|double)\b/.test(opener) && !/:!c/.test(adverbs);
  const plain = /^Q(?!.*:(?:q|b)\b)/.test(opener) ? [] : [ESCAPE];
  const ending = readDelimited(reader, at, hasCode ? INTERPOLATING : plain);
  if (/:(?:to|heredoc)\b|^\w+to\b/.test(opener)) {
    const tag = reader.text.slice(at + 1, ending.to - 1);
    reader.expectHeredoc(at, tag.trim(), /[^\S\n]*/);
  }
  return { opener: reader.text.slice(opening.index, quoteAt(reader.text, at).from), ...ending };
}

function readSubstitution(opening: RegExpExecArray, reader: Reader): Ending {
  const at = endOf(opening);
  const isRegex = /^[sS]/.test(opening[0]) && !/:P(?:erl)?5/.test(opening[1]);
  const first = isRegex ? readRegex(reader, at) : readDelimited(reader, at, [ESCAPE]);
  // After brackets, the replacement is assigned: `s[a] = 'b'`.
  if (first.isUnclosed || closingBracket(reader.text[at])) return first;
  return readDelimited(reader, first.to - 1, isRegex ? INTERPOLATING : [ESCAPE]);
}

function readMatch(opening: RegExpExecArray, reader: Reader): Ending {
  const isPerl = /:P(?:erl)?5/.test(opening[1]);
  return isPerl ? readDelimited(reader, endOf(opening), [ESCAPE]) : readRegex(reader, endOf(opening));
}

/** The quotes and regexes that start with a word, such as `q:to/END/` and `rx{ … }`. */
export const WORD_QUOTES: Form[] = [
  { kind: 'string', start: wordQuote(/qq(?:ww?|x|to)?/), read: readQ, hole: PERL_HOLE },
  { kind: 'string', start: wordQuote(/[qQ](?:ww?|x|to|[sahfcb])?/), read: readQ, isRaw: true },
  { kind: 'pattern', start: wordQuote(/ms?|rx/), read: readMatch },
  { kind: 'pattern', start: wordQuote(/ss?|Ss?|tr|TR/), read: readSubstitution },
];
