import { anyOf, ANY_INDENT, endOf, heredocOpener, joined, NO_INDENT, restOfFile, upTo, whole } from './shared/form.ts';
import type { Form, Reader } from './shared/form.ts';
import { HASH_COMMENTS, type Language } from './shared/language.ts';
import { FAILS, mark, SKIP, TODO } from './shared/marks.ts';
import { codeHole, delimitedBy, ESCAPE, escapedString, IN_BRACES, quoted, readQuote } from './shared/quotes.ts';
import { guessByBlanks, OPERATOR, slashPattern, VALUE, withFlags, type Expectation } from './shared/slash.ts';

const INTERPOLATING = [ESCAPE, codeHole('#{', '}')];
const HOLE = joined(/#/, IN_BRACES);

const AFTER_KEYWORD = /(?<![\w.@$:])(?:if|elsif|unless|while|until|when|in|and|or|not|then|else|do|return)$/;
const AFTER_VALUE = /(?:[)\]}"]|[@$]\w+|\b\d\w*|\bdef|\.)$/;
const AT_LINE_START = /\n[ \t]*$/;
const LONGEST_INDENT = 200;

function expectationAt(reader: Reader, at: number): Expectation {
  const before = reader.codeBefore(at);
  const startsLine = AT_LINE_START.test(reader.text.slice(Math.max(0, at - LONGEST_INDENT), at));
  if (AFTER_KEYWORD.test(before) || (startsLine && !before.endsWith('\\'))) return VALUE;
  if (AFTER_VALUE.test(before)) return OPERATOR;
  if (!/\w[?!]?$/.test(before)) return VALUE;
  // Ruby goes by the blanks too, but takes a local variable for a value whatever follows it.
  const guess = guessByBlanks(reader.text, at);
  return guess.isValue ? guess : OPERATOR;
}

const PERCENT_LITERAL: Form = {
  kind: 'string',
  start: /%([qQwWiIrsx]?)([^\w\s=])/,
  hole: HOLE,
  read(opening, reader) {
    if (!expectationAt(reader, opening.index).isValue) return undefined;
    const skips = /[qwis]/.test(opening[1]) ? [ESCAPE] : INTERPOLATING;
    const ending = readQuote(reader, endOf(opening), delimitedBy(opening[2], skips));
    return opening[1] === 'r' ? withFlags(reader, ending) : ending;
  },
};

/** `list <<item` appends, so a bare tag with no `~` or `-` must be in capitals. */
const HEREDOC_TAG = anyOf(/[~-]?"([^"\n]+)"/, /[~-]?'([^'\n]+)'/, /[~-]([A-Za-z_]\w*)/, /([A-Z_][A-Z\d_]*)\b/);

const LINE_START = /\b(?<=^[ \t]{0,200})/;
const ARGUMENTS = /\(\s*| +(?![=.\s]|[-+*/|&<]+=? )/;
const CONSTANT = /(?<name>[A-Z][\w:]*)(?=\s+do\b|,)|/;
const GROUP = /(?:RSpec\.)?[xf]?(?:describe|context|feature)/;
const TEST = /[xf]?(?:it|specify|test|scenario|example)/;
const STATEMENT_START = /\b(?<=(?:^|[;{]|\bdo|\bthen|\bor|\band)[ \t]{0,200})/;
const NAME_END = /\b(?![?!:.]| *[-+|]?=)/;

export const RUBY: Language = {
  ...HASH_COMMENTS,
  name: 'ruby',
  grammar: 'ruby',
  extensions: ['rb'],
  interpreter: /ruby/,
  blockComments: [['=begin', '\n=end']],
  filePragma: /^#\s*(?:frozen_string_literal|typed|warn_indent|shareable_constant_value):/,
  callStack: /(?<![.:@$])\bcaller(?:_locations)?\b(?!:| *=[^=])|\.backtrace/,
  forms: [
    upTo('block', /^=begin\b/, () => /\n=end\b.*/g),
    restOfFile(/^__END__$/),
    heredocOpener(joined(/<<(?<![\w)\]]<<)/, HEREDOC_TAG), (opener) =>
      /^<<[~-]/.test(opener) ? ANY_INDENT : NO_INDENT,
    ),
    // Variables such as `$'`, and operators as the names of methods.
    whole('code', /=begin|\$["'`/]|(?:(?<![\w:"]):|\bdef )[/%`]/),
    whole('string', /\?(?<![\w)\]}"'?$]\?)\\?\S(?![\w"'])/),
    quoted('string', /(?:(?<![\w:"]):)?(["`])/, ({ 1: close }) => ({ close, skips: INTERPOLATING }), { hole: HOLE }),
    escapedString("'", { isRaw: true }),
    PERCENT_LITERAL,
    slashPattern(/\//, expectationAt, (reader, from) =>
      withFlags(reader, readQuote(reader, from, { close: '/', skips: INTERPOLATING })),
    ),
  ],
  tests: {
    starts: [
      { kind: 'class', pattern: joined(LINE_START, /class (?:\w+::)*(?<name>\w+)/), ends: 'indent' },
      { kind: 'test', pattern: joined(LINE_START, /def (?<name>test_\w*[?!]?)/), ends: 'indent' },
      { kind: 'group', pattern: joined(LINE_START, GROUP, ARGUMENTS, CONSTANT), ends: 'indent' },
      { kind: 'test', pattern: joined(LINE_START, TEST, ARGUMENTS), ends: 'indent' },
      { kind: 'test', pattern: joined(LINE_START, /(?:skip|pending) (?="\s*" do\b)/), ends: 'indent' },
    ],
  },
  assertion: /\b(?:(?:assert|refute)\w*|(?:must|wont)_\w+|expect|is_expected|should(?:_not)?|flunk)\b/,
  marks: [
    mark(SKIP, 'head', joined(LINE_START, /(?:RSpec\.)?x[a-z]+\b|skip\b/)),
    mark(SKIP, 'head', /(?<=, {0,20})(?::skip\b|skip: (?!false|nil))/),
    mark(FAILS, 'head', /(?<=, {0,20})(?::pending\b|pending: (?!false|nil))/),
    // An example with no block.
    mark(TODO, 'head', joined(LINE_START, /pending\b|(?:it|specify)[ (]"\s*"\)?[ \t]*$/)),
    mark(SKIP, 'body', joined(STATEMENT_START, /skip|omit/, NAME_END)),
    mark(FAILS, 'body', joined(STATEMENT_START, /pending|pend/, NAME_END)),
  ],
};
