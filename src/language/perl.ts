import { anyOf, ANY_INDENT, endOf, heredocOpener, joined, matchAt, NO_INDENT, upTo, whole } from './shared/form.ts';
import type { Ending, Form, Reader } from './shared/form.ts';
import type { Language } from './shared/language.ts';
import { PERL_FAMILY, PERL_HOLE } from './shared/perl-family.ts';
import { END_OF_CODE, POD_5 } from './shared/pod.ts';
import { delimitedBy, ESCAPE, escapedString, quoted, readQuote, type Quote } from './shared/quotes.ts';
import { guessByBlanks, OPERATOR, slashPattern, VALUE, withFlags, type Expectation } from './shared/slash.ts';

/** Not the name of a variable, a method, a sub or a file test. */
const OPERATOR_START = /\b(?=[qmsty])(?<![$@%*]|[^&]&|->|::|\bsub |\W-)/;
/** After a blank, `#` opens a comment, and `,` or `=` shows a plain word. */
const DELIMITER = /(?!\s*=>)(?:\s+(?![#,=]))?([^\w\s;)\]}>])/;
const SECOND_DELIMITER = /(?:\s+#.*)*\s*(\S)/y;

const quoteOf = (delimiter: string): Quote => delimitedBy(delimiter, [ESCAPE]);
const quoteLike = (names: RegExp): RegExp => joined(OPERATOR_START, names, DELIMITER);

function readPattern(reader: Reader, from: number, delimiter: string): Ending {
  return withFlags(reader, readQuote(reader, from, quoteOf(delimiter)));
}

const MATCH: Form = {
  kind: 'pattern',
  start: quoteLike(/m|qr/),
  read: (opening, reader) => readPattern(reader, endOf(opening), opening[1]),
};

const SUBSTITUTION: Form = {
  kind: 'pattern',
  start: quoteLike(/s|tr|y/),
  read(opening, reader) {
    const quote = quoteOf(opening[1]);
    const first = readQuote(reader, endOf(opening), quote);
    // After brackets, the second part has delimiters of its own.
    const second = quote.open ? matchAt(SECOND_DELIMITER, reader.text, first.to) : undefined;
    return second ? readPattern(reader, endOf(second), second[1]) : readPattern(reader, first.to, opening[1]);
  },
};

const KEYWORD = /if|elsif|unless|while|until|when|and|or|not|xor|return|split|grep|map|ok/;
const AFTER_KEYWORD = joined(/(?<![\w$@%>])/, KEYWORD, /$/);
const AFTER_VALUE = anyOf(/[)\]"]$/, /(?:[$@%]#?|->)[\w:]+$/, /\b\d\w*$/, /(?:\+\+|--|\$\W)$/);
const AFTER_SUBSCRIPT = /[\w>}\]$@%]\{[^{};]*\}$/;

function expectationAt(reader: Reader, at: number): Expectation {
  const before = reader.codeBefore(at);
  if (AFTER_KEYWORD.test(before)) return VALUE;
  if (AFTER_VALUE.test(before) || AFTER_SUBSCRIPT.test(before)) return OPERATOR;
  return /[\w}]$/.test(before) ? guessByBlanks(reader.text, at) : VALUE;
}

const HEREDOC_TAG = /[ \t]*"([^"\n]*)"|[ \t]*'([^'\n]*)'|\\?([A-Za-z_]\w*)/;

export const PERL: Language = {
  ...PERL_FAMILY,
  name: 'perl',
  grammar: 'perl',
  extensions: ['pl', 'pm'],
  interpreter: /perl/,
  // `$]` is the version of Perl.
  brackets: /[(){}[]|(?<!\$)\]|\](?<=[;\\[][$@%&*]*\$\])/,
  filePragma: /^## no critic/,
  forms: [
    POD_5,
    END_OF_CODE,
    upTo('heredoc', /^[ \t]*format\b[ \t\w:]*=[ \t]*$/, () => /^\.$/gm),
    heredocOpener(joined(/<<(?<!\d<<)~?/, HEREDOC_TAG), (opener) => (opener[2] === '~' ? ANY_INDENT : NO_INDENT)),
    // Variables such as `$#list` and `$"`, and the old `isn't` for `isn::t`.
    whole('code', /\$\$|[$*]["'`/](?<!\*["'`])|\$\{?#|\bisn't/),
    quoted('string', quoteLike(/qq|qx/), (opening) => quoteOf(opening[1]), { hole: PERL_HOLE }),
    quoted('string', quoteLike(/qw?/), (opening) => quoteOf(opening[1]), { isRaw: true }),
    MATCH,
    SUBSTITUTION,
    quoted('string', /["`]/, ([mark]) => quoteOf(mark), { hole: PERL_HOLE }),
    escapedString("'", { isRaw: true }),
    slashPattern(/\//, expectationAt, (reader, from) => readPattern(reader, from, '/')),
    whole('code', /\/\//),
  ],
};
