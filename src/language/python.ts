import { endOf, joined, matchAt, type Form } from './shared/form.ts';
import { HASH_COMMENTS, type Language } from './shared/language.ts';
import { FAILS, FAILS_IF, mark, SKIP, SKIP_IF } from './shared/marks.ts';
import { codeHole, ESCAPE, quoted, readQuote, skipping, type Quote } from './shared/quotes.ts';

const QUOTE_MARK = /("""|'''|["'])/;
const plain = ({ 1: close }: RegExpExecArray): Quote => ({ close, skips: [ESCAPE], isOneLine: close.length === 1 });
// A backslash does not escape a brace, and what follows a `:` in a hole is text again.
const IN_F_STRING = [skipping(/\{\{|\\N\{[\w -]*\}|\\(?=\{)/y), ESCAPE, codeHole('{', '}:')];

const AFTER_OPERATOR = /(?:[-+*/%=,([{\\]|":|\b(?:in|or|and|else))$/;
const STATEMENT_END = /[ \t]*(?:#.*)?$(?!\s*[,.%)\]}])/my;

/** A string in three quotes that is a statement of its own does nothing. */
const DOCSTRING: Form = {
  kind: 'docstring',
  start: /(?=[rRuU"'])(?<=^[ \t]{0,200})[rRuU]?("""|''')/,
  read(opening, reader) {
    if (AFTER_OPERATOR.test(reader.codeBefore(opening.index))) return undefined;
    const ending = readQuote(reader, endOf(opening), plain(opening));
    return matchAt(STATEMENT_END, reader.text, ending.to) && { ...ending, opener: opening[1] };
  },
};

const LINE_START = /\b(?<=^[ \t]{0,200})/;
const DECORATOR = /@(?:\w+\.)*/;
const FILE_MARK = /\bpytestmark\s*=\s*(?:[[(][^\]]{0,1000}?)?(?:pytest\.)?mark\./;
const ALWAYS_FAILS = /xfail\b(?!\(\s*(?!\s|\)|(?:reason|strict|raises|run)\b))/;

export const PYTHON: Language = {
  ...HASH_COMMENTS,
  name: 'python',
  grammar: 'python',
  extensions: ['py', 'pyi'],
  interpreter: /python/,
  filePragma: /^#\s*(?:mypy|ruff|flake8|pyright|pylint|type):|^# \/\/\//,
  linePragma: /disable-next|noinspection/,
  forms: [
    DOCSTRING,
    quoted('string', joined(/\b(?:[fFtT][rR]?|[rR][fFtT])/, QUOTE_MARK), (one) => ({
      ...plain(one),
      skips: IN_F_STRING,
    })),
    quoted('string', joined(/\b[rRbBuU]{1,2}|/, QUOTE_MARK), plain),
  ],
  tests: {
    starts: [
      { kind: 'class', pattern: joined(LINE_START, /class +(?<name>[^\s(:[]+)/), ends: 'indent' },
      {
        kind: 'test',
        pattern: joined(LINE_START, /(?:async +)?def +(?<name>test[^\s([]*)/),
        ends: 'indent',
        hidesTests: true,
        unless: /^(?:(?!\bdef )[^])*?@(?:\w+\.)?fixture\b/,
      },
      {
        kind: 'helper',
        pattern: joined(LINE_START, /(?:async +)?def +(?<name>\w+)/),
        ends: 'indent',
        hidesTests: true,
      },
    ],
    decorator: /^@/,
  },
  assertion: /\b(?:assert\w*|pytest\.(?:raises|warns|fail)|self\.fail)\b/,
  marks: [
    mark(SKIP, 'head', joined(DECORATOR, /skip\b/)),
    // Any other of pytest's marks is only a label.
    mark(SKIP_IF, 'head', joined(DECORATOR, /skipif\b|(?<!mark\.)skip\w+/)),
    mark(FAILS, 'head', joined(DECORATOR, /expectedFailure\b/)),
    mark(FAILS, 'head', joined(DECORATOR, ALWAYS_FAILS)),
    mark(FAILS_IF, 'head', joined(DECORATOR, /xfail\b/)),
    // One row of a table of parameters.
    mark(SKIP_IF, 'head', /\bmarks\s*=\s*\[?\s*[\w.]*\bskip/),
    mark(FAILS_IF, 'head', /\bmarks\s*=\s*\[?\s*[\w.]*\bxfail/),
    mark(SKIP, 'scope', joined(FILE_MARK, /skip\b/)),
    mark(SKIP_IF, 'scope', joined(FILE_MARK, /skipif\b/)),
    mark(FAILS, 'scope', joined(FILE_MARK, /xfail\b/)),
    mark(SKIP, 'body', /\b(?:pytest\.skip|self\.skipTest)\(|\braise (?:\w+\.)*SkipTest\b/),
    mark(SKIP, 'scope', /\bpytest\.skip\((?=[^()]*allow_module_level)|^raise (?:\w+\.)*SkipTest\b/),
    mark(SKIP, 'scope', /\b__test__\s*=\s*False\b/),
    mark(SKIP_IF, 'body', /\bpytest\.importorskip\(/),
    mark(SKIP_IF, 'scope', /^(?:\w+ = )?pytest\.importorskip\(/),
    mark(FAILS, 'body', /\bpytest\.xfail\(/),
  ],
};
