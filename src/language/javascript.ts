import { anyOf, endOf, joined, whole, type Form, type Reader } from './shared/form.ts';
import { readElement } from './shared/jsx.ts';
import { SLASH_COMMENTS, type Language } from './shared/language.ts';
import { FAILS, FAILS_IF, mark, SKIP, SKIP_IF, TODO } from './shared/marks.ts';
import { codeHole, DOUBLE_QUOTED, ESCAPE, escapedString, IN_BRACES } from './shared/quotes.ts';
import { quoted, readQuote, skipping, type Quote } from './shared/quotes.ts';
import { OPERATOR, slashPattern, VALUE, withFlags, type Expectation } from './shared/slash.ts';

const KEYWORD = /return|typeof|instanceof|in|of|void|delete|throw|case|default|do|else|yield|await/;
const AFTER_KEYWORD = joined(/(?<![\w$.#])/, KEYWORD, /$/);
/** A value may end in `++`, or in TypeScript's `!`. */
const AFTER_VALUE = /(?:[\w$\u0080-\uffff\]"]!*|\)!+|\+\+|--|\d\.)$/;
const AFTER_CONDITION_WORD = /(?<![\w$.])(?:if|while|for|for await|with)\s*$/;

function endsInCondition(code: string): boolean {
  let depth = 0;
  for (let at = code.length - 1; at >= 0; at--) {
    if (code[at] === ')') depth++;
    if (code[at] === '(') depth--;
    if (depth === 0) return AFTER_CONDITION_WORD.test(code.slice(0, at));
  }
  return false;
}

function expectationAt(reader: Reader, at: number): Expectation {
  const before = reader.codeBefore(at);
  if (before.endsWith(')')) return endsInCondition(before) ? VALUE : OPERATOR;
  // A block is followed by a statement, and an object by an operator. Few divide an object.
  if (before.endsWith('}')) return { isValue: !/\s/.test(reader.text.charAt(at + 1)), isSure: false };
  return AFTER_KEYWORD.test(before) || !AFTER_VALUE.test(before) ? VALUE : OPERATOR;
}

const REGEX: Quote = { close: '/', skips: [ESCAPE, skipping(/\[(?:[^\]\\\n]|\\.){0,2000}\]/y)], isOneLine: true };
const TEMPLATE: Quote = { close: '`', skips: [ESCAPE, codeHole('${', '}')] };

const RUNNER = /(?<![\w$.]|function )|(?<=\b(?:s?t|ctx|tap|Deno|QUnit)\.)/;
const NO_TEST = /before|after|extend|use|step|configure|setTimeout|info|slow/;
/** Such as `.skip` or `.each`, with any type arguments and table. */
const MODIFIERS = new RegExp(String.raw`(?:\.(?!${NO_TEST.source})\w+)*(?:<[^()\n]*>)?(?:\s*"\s*")?\s*\(\s*`);
const GROUP = /[xf]?describe|x?context|suite|test\.describe/;
const TEST = /[xf]?(?:it|test)|x?specify/;
/** Playwright's `test.skip(condition, 'why')`, which speaks of the test around it. */
const ANNOTATION = /^test\.(?:skip|fixme|fail)\((?!\s*")(?:[^,]*|[^]*"[\s,]*)\)$/;

/** A method of a variable that has a runner's name, as in `it.next()`: it is given no name and no function. */
const METHOD_CALL = /^\w+(?:\.(?!todo)\w+)+\((?!function\b|async\b)[^,">]*\)$/;

/** As in `(isWindows ? it.skip : it)('name', …)`. */
function chosen(runner: RegExp): RegExp {
  const choice = joined(/\s*/, runner, /(?:\.\w+)*\s*/);
  return joined(/\((?:[^()?\n]|\([^()\n]*\)){1,200}\?/, choice, /:/, choice, /\)\(\s*/);
}

const option = (names: RegExp, value: RegExp): RegExp => joined(/\b/, names, /\s*:\s*/, value);
const ALWAYS = /true\b|"/;
const SOMETIMES = /(?!false\b|\s)/;

export const TYPESCRIPT: Language = {
  ...SLASH_COMMENTS,
  name: 'typescript',
  grammar: 'typescript',
  extensions: ['ts', 'mts', 'cts'],
  filePragma: anyOf(
    /^\/\*[^]*[\s*]@[a-z]/,
    /@(?:\w+-environment|flow|ts-(?:no)?check|jsx)|^\/\/\/\s*<|^\/\*\s*(?:eslint|global)/,
  ),
  linePragma: /-next-line|@ts-(?:expect-error|ignore)|(?:prettier|biome|deno-lint)-ignore(?!-)|ignore (?:next|if|else)/,
  forms: [
    whole('line', /(?<![^])#!.*/),
    // It ends at U+2028 too.
    { kind: 'line', start: /\/\/.*/, read: (opening) => ({ to: endOf(opening), opener: '//' }) },
    DOUBLE_QUOTED,
    escapedString("'", { isOneLine: true }),
    quoted('string', /`/, TEMPLATE, { hole: joined(/\$/, IN_BRACES) }),
    slashPattern(/\/(?![/*])/, expectationAt, (reader, from) => withFlags(reader, readQuote(reader, from, REGEX))),
  ],
  tests: {
    starts: [
      { kind: 'group', pattern: joined(/\b/, RUNNER, GROUP, MODIFIERS), ends: 'call', unless: METHOD_CALL },
      {
        kind: 'test',
        pattern: joined(/\b/, RUNNER, TEST, MODIFIERS),
        ends: 'call',
        unless: anyOf(ANNOTATION, METHOD_CALL),
      },
      { kind: 'group', pattern: chosen(GROUP), ends: 'call' },
      { kind: 'test', pattern: chosen(TEST), ends: 'call' },
    ],
    nextCall: /(?:\.(?:each|for|\w+If|concurrent|sequential|skip|only|todo|fails|failing))*\s*\(\s*/y,
    variable: /\b(?:const|let|var) +(?<name>[\w$]+)/,
    format: /\.(?:each|for)\b/,
    focus: /^(?:fit|fdescribe|[\w.]+\.only)\b/,
  },
  assertion:
    /\b(?<![.$])(?:expect\w*|assert\w*(?:\.\w+)*|t\.(?!test|skip|todo|plan|end|log)\w+)(?=\s*[(<])|\bshould(?=\.)/,
  marks: [
    mark(SKIP_IF, 'head', /\.skip(?=\s*[:)])/),
    mark(SKIP, 'head', /\bx(?:it|test|describe|context|specify)\b|\.(?:skip|ignore)\b/),
    mark(SKIP_IF, 'head', /\.(?:skipIf|runIf|todoIf|if)\b/),
    mark(TODO, 'head', /\.(?:todo|fixme)\b|\b(?:it|test|specify)\(\s*"\s*"\s*\)/),
    mark(FAILS, 'head', /\.(?:failing|fails?)\b/),
    mark(SKIP, 'head', option(/skip|ignore/, ALWAYS)),
    mark(SKIP_IF, 'head', option(/skip|ignore/, SOMETIMES)),
    mark(TODO, 'head', option(/todo/, SOMETIMES)),
    mark(FAILS, 'head', option(/fails|expectFailure/, SOMETIMES)),
    mark(
      SKIP,
      'body',
      /\b(?<receiver>this|t|ctx|context)\.skip\(|(?<![\w$.])(?:skip|pending)\((?=["\s]*\)(?!\s*[.{]))/,
    ),
    mark(TODO, 'body', /\b(?<receiver>t|ctx|context)\.todo\(/),
    mark(SKIP, 'scope', /\btest\.(?:skip|fixme)\((?=\)|true\b)/),
    mark(SKIP_IF, 'scope', /\btest\.(?:skip|fixme)\(/),
    mark(FAILS_IF, 'scope', /\btest\.fail\(/),
  ],
};

/** In `.tsx`, a generic function starts with `<T,`, `<T extends` or `<T>(value:`. */
const TYPE_PARAMETERS = /(?:const )?[\w$]+\s*(?:[,=]|extends\s)|[A-Z]\w*>\(\s*(?:\)|[\w.]+\??[:,])/;

const ELEMENT: Form = {
  kind: 'markup',
  start: new RegExp(String.raw`<(?<!<<)(?=[a-zA-Z_$>])(?!${TYPE_PARAMETERS.source})`),
  read: ({ index }, reader) => (expectationAt(reader, index).isValue ? readElement(reader, index) : undefined),
};

/** Where JSX is allowed, `<Type>value` is not. */
export const JAVASCRIPT: Language = {
  ...TYPESCRIPT,
  name: 'javascript',
  extensions: ['tsx', 'js', 'jsx', 'mjs', 'cjs'],
  interpreter: /node|deno|bun|tsx/,
  forms: [...TYPESCRIPT.forms, ELEMENT],
};
