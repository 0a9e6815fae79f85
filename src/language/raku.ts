import { bracketed, closingBracket } from '../text/brackets.ts';
import { anyOf, endOf, joined, matchAt, whole, type Form, type Reader } from './shared/form.ts';
import type { Language } from './shared/language.ts';
import { PERL_FAMILY, PERL_HOLE } from './shared/perl-family.ts';
import { END_OF_CODE, POD_6 } from './shared/pod.ts';
import { ESCAPE, escapedString, quoted, readQuote } from './shared/quotes.ts';
import { INTERPOLATING, readRegex, WORD_QUOTES } from './shared/raku-quotes.ts';
import { guessByBlanks, OPERATOR, slashPattern, VALUE, type Expectation } from './shared/slash.ts';

const EMBEDDED_COMMENT: Form = {
  kind: 'block',
  start: /#[`|=](?=[^\s\w])/,
  read(opening, { text }) {
    const at = endOf(opening);
    if (!closingBracket(text[at])) return undefined;
    const inside = bracketed(text, at);
    if (!inside) return { to: text.length, isUnclosed: true };
    return {
      to: inside.end,
      opener: text.slice(opening.index, inside.from),
      closer: text.slice(inside.to, inside.end),
    };
  },
};

const AFTER_VALUE = anyOf(
  /[)\]}"*∞πτ⁰¹²³⁴-⁹]$/,
  /(?:[$@%&][*!.?^:]?|[^.]\.[\^?!]?)[\w\u0080-\uffff][\w\u0080-\uffff:'-]*(?<![:-])$/,
  /\b\d\w*$/,
  /(?:\+\+|--|\$[/!]?|>>|»)$/,
  /\b(?:pi|tau|e|i|self|now|time|rand|[A-Y]\w+)$/,
);
const KEYWORD = /if|elsif|unless|while|until|when|where|for|given|with|and|or|not|so|return|n?ok|is|say|Z|X/;
const AFTER_KEYWORD = joined(/(?<![\w$@%&.-])/, KEYWORD, /$/);
const AFTER_WORD = /[\w\u00c0-\u1fff]$/;

function expectationAt(reader: Reader, at: number): Expectation {
  const before = reader.codeBefore(at);
  if (AFTER_KEYWORD.test(before) && /\s/.test(reader.text[at - 1])) return VALUE;
  if (AFTER_VALUE.test(before)) return OPERATOR;
  return AFTER_WORD.test(before) ? guessByBlanks(reader.text, at) : VALUE;
}

/** Operators that start like a list or a pattern, where a value is expected: `[<]`, `[/]`, `(<=)`, `<->`. */
const META_OPERATOR = /\[\\?[RXZ!]?(?:[+~]?<=?>?|<<\S{1,3}>>|«\S{1,3}»|\/\/?=?)\]|\(<[=+]?\)|<->|<<?==|[+~!]<=?(?=\s)/;
const HYPER_OPERATOR = /(?:>>|»|(?<=[\w)\]] )(?:«|<<))(?:[^\s\w"'()[\]{}<«;,$@]{1,4}|<=?|\w+(?=<<|«))(?:<<|«|>>|»)/;
/** A cross, zip or reversed operator, such as `X<`. */
const PREFIXED_OPERATOR = /\b(?<=\s)[XZR]!?(?:<=?|\/)(?=\s)/;
const SUBSCRIPT = /(?<=[\w\u00c0-\u1fff)\]}>»$@%.:/?])(?:<<[^\n]*?>>|«[^»\n]*»|<[^>\n]*>)/y;
const OPERATOR_NAME = /(?<=:)(?:<<[^\n]+?>>(?!>)|«[^\n]+?»|<(?:\\.|[^>\n])+>)/y;

/** `<a b>`, and the same as a subscript. */
const WORD_LIST: Form = {
  kind: 'string',
  start: /<<|[<«]/,
  isRaw: true,
  read({ 0: opener, index }, reader) {
    const { text } = reader;
    const closer = { '<': '>', '<<': '>>' }[opener] ?? '»';
    const subscript = matchAt(OPERATOR_NAME, text, index) ?? matchAt(SUBSCRIPT, text, index);
    if (subscript) return { to: endOf(subscript), closer };
    const isHyper = opener !== '<' && /[^\s(,[{=]/.test(text.charAt(index - 1));
    const isList = /[:\w]/.test(text.charAt(index - 1)) || (!isHyper && expectationAt(reader, index).isValue);
    if (!isList) return undefined;
    return readQuote(reader, index + opener.length, { open: opener, close: closer, skips: [ESCAPE] });
  },
};

const REGEX_DECLARATION: Form = {
  kind: 'pattern',
  start: /\{(?<=(?<![\w$@%&.:-])(?:token|rule|regex)(?: [^{};=\n]{0,200}| ?\([^{}\n]{0,200}\) ?)?\s{0,200}\{)/,
  read: ({ index }, reader) =>
    /\b(?:token|rule|regex)\b/.test(reader.codeBefore(index)) ? readRegex(reader, index) : undefined,
};

export const RAKU: Language = {
  ...PERL_FAMILY,
  name: 'raku',
  grammar: 'raku',
  extensions: ['rakutest', 'raku', 'rakumod', 't6', 'p6', 'pm6'],
  interpreter: /raku|perl6/,
  forms: [
    POD_6,
    END_OF_CODE,
    EMBEDDED_COMMENT,
    ...WORD_QUOTES,
    // `$/` is a variable, and `don't` is a name.
    whole(
      'code',
      anyOf(
        /\$\/|\$#(?=\w)/,
        /'(?<=[\w\u00c0-\u1fff]')(?=[a-zA-Z_\u00c0-\u1fff])/,
        META_OPERATOR,
        HYPER_OPERATOR,
        PREFIXED_OPERATOR,
      ),
    ),
    escapedString("'", { isRaw: true }),
    quoted('string', /"/, { close: '"', skips: INTERPOLATING }, { hole: PERL_HOLE }),
    quoted('string', /｢/, { open: '｢', close: '｣' }, { isRaw: true }),
    quoted('string', /‘/, { open: '‘', close: '’', skips: [ESCAPE] }, { isRaw: true }),
    quoted('string', /“/, { open: '“', close: '”', skips: INTERPOLATING }, { hole: PERL_HOLE }),
    // Other countries' quotes.
    quoted('string', /[‚’]/, { close: '’', otherClose: '‘', skips: [ESCAPE] }, { isRaw: true }),
    quoted('string', /[„”]/, { close: '”', otherClose: '“', skips: INTERPOLATING }, { hole: PERL_HOLE }),
    WORD_LIST,
    REGEX_DECLARATION,
    slashPattern(/\/(?!\/)/, expectationAt, (reader, from) => readRegex(reader, from - 1)),
    whole('code', /\/\/|<</),
  ],
};
