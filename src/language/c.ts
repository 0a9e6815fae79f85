import { endOf, joined, matchAt, whole, type Form } from './shared/form.ts';
import { SLASH_COMMENTS, type Language } from './shared/language.ts';
import { mark, SKIP, TAP_MARKS } from './shared/marks.ts';
import { SWITCHED_OFF } from './shared/preprocessor.ts';
import { ESCAPE, quoted } from './shared/quotes.ts';

const UNCONTINUED_LINE_END = /(?<![\\\r])\r?\n/g;

/** A backslash at its end takes in the next line. */
const LINE_COMMENT: Form = {
  kind: 'line',
  start: /\/\//,
  read: (opening, { text }) => ({ to: matchAt(UNCONTINUED_LINE_END, text, endOf(opening))?.index ?? text.length }),
};

const PREFIX = /\b(?:u8|[uUL])|/;
const RAW_STRING_START = /\b(?:u8|[uUL])?R"([^\s()\\]{0,16})\(/;
const NUMBER_WITH_SEPARATORS = /\b\d\w*(?:'\w+)+/;

export const C = {
  ...SLASH_COMMENTS,
  name: 'c',
  grammar: 'c',
  extensions: ['c', 'dfy'],
  needsSemicolons: true,
  brackets: /[()[\]{}]/,
  linePragma: /NOLINTNEXTLINE|cppcheck-suppress/,
  forms: [
    LINE_COMMENT,
    SWITCHED_OFF,
    quoted('string', RAW_STRING_START, (opening) => ({ close: `)${opening[1]}"` }), { isRaw: true }),
    quoted('string', joined(PREFIX, /"/), { close: '"', skips: [ESCAPE], isOneLine: true }),
    whole('code', NUMBER_WITH_SEPARATORS),
    whole('string', joined(PREFIX, /'(?:[^'\\\n]|\\.){1,10}'/)),
  ],
  marks: [...TAP_MARKS, mark(SKIP, 'above', /\b(?:TEST_IGNORE\w*|cr_skip\w*)(?=\()/)],
} satisfies Language;
