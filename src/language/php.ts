import { endOf, matchAt, upTo, whole, type Ending, type Form } from './shared/form.ts';
import { SLASH_COMMENTS, type Language } from './shared/language.ts';
import { mark, markOfNext, SKIP, SKIP_IF, TODO } from './shared/marks.ts';
import { ESCAPE, escapedString, quoted, type Skip } from './shared/quotes.ts';

const CODE_OPENER = /<\?(?:php\b|=)/g;
const COMMENT_END = /\r?\n|\?>/g;

function readOutput(text: string, from: number): Ending {
  return { to: matchAt(CODE_OPENER, text, from)?.index ?? text.length };
}

/** What stands before the first `<?php`, and after each `?>`, is printed. */
const OUTPUT: Form[] = [
  {
    kind: 'markup',
    start: /(?<![^])(?!<\?|#!)[^]/,
    read: (_, { text }) => (text.includes('<?php') ? readOutput(text, 0) : undefined),
  },
  { kind: 'markup', start: /\?>/, read: (opening, { text }) => readOutput(text, endOf(opening)) },
];

const LINE_COMMENT: Form = {
  kind: 'line',
  start: /\/\/|#/,
  read: ({ index }, { text }) => ({ to: matchAt(COMMENT_END, text, index)?.index ?? text.length }),
};

const HOLE: Skip = (reader, at) => (reader.text.startsWith('{$', at) ? reader.skipCode(at + 1, '}') : undefined);
const PEST_CALL = /\b(?<![$>:\\]|function )/;

/** PHPUnit and Pest. */
export const PHP: Language = {
  ...SLASH_COMMENTS,
  name: 'php',
  grammar: 'c',
  extensions: ['php'],
  interpreter: /php/,
  lineComments: ['//', '#'],
  commentHazards: ['?>'],
  needsSemicolons: true,
  opening: /^<\?php\b/,
  linePragma: /^\/\*\*|-next-line|phpcs:ignore\b/,
  callStack: /\bdebug_backtrace\b/,
  forms: [
    ...OUTPUT,
    whole('code', /#\[/),
    LINE_COMMENT,
    upTo('heredoc', /<<<[ \t]*['"]?(\w+)/, (opening) => new RegExp(String.raw`\n[ \t]*${opening[1]}\b`, 'g')),
    quoted('string', /["`]/, ([close]) => ({ close, skips: [ESCAPE, HOLE] }), { hole: /\{\$[^}]*\}|\$\w+(?:->\w+)?/ }),
    escapedString("'", { isRaw: true }),
  ],
  tests: {
    starts: [
      { kind: 'class', pattern: /\b(?<![$>:])class (?!extends\b|implements\b)(?<name>\w+)/, ends: 'block' },
      {
        kind: 'test',
        pattern: /\b(?<!(?:private|protected) (?:static )?)function (?<name>[^\s(]+)(?=\s*\()/,
        ends: 'block',
        sign: /\bfunction test|[[,\\]\s*Test\s*[(\],]/,
        docSign: /^\/\*\*[^]*@test(?![\w-])|\n\s*\/\*\*[^]*@test(?![\w-])/,
      },
      { kind: 'group', pattern: new RegExp(String.raw`${PEST_CALL.source}describe\(\s*`), ends: 'call' },
      {
        kind: 'test',
        pattern: new RegExp(String.raw`${PEST_CALL.source}(?:it|test|todo|arch)\(\s*(?![\s)])`),
        ends: 'call',
      },
    ],
    decorator: /^#\[/,
    chain: /\s*->\w+\s*\(/y,
    focus: /\)\s*->only\(\)$/,
  },
  assertion: /\b(?<!\$|function )(?:assert\w*|expect\w*|fail)(?=\s*\()/,
  marks: [
    mark(SKIP, 'body', /\bmarkTestSkipped\(/),
    mark(TODO, 'body', /\bmarkTestIncomplete\(/),
    mark(SKIP_IF, 'head', /\b(?<=[[,\\]\s*)Requires[A-Z]\w*\(/),
    { ...markOfNext(SKIP_IF, /\/\*\*(?:(?!\*\/)[^]){0,2000}?@requires\b/), seesText: true },
    mark(SKIP, 'head', /->skip\(\s*(?:\)|"|true\b)/),
    mark(SKIP_IF, 'head', /->(?:skip\w*|onlyOn\w+)\((?!\s*false\b)/),
    mark(TODO, 'head', /\btodo\(|\b(?:it|test)\(\s*"\s*"\s*\)(?=\s*;)/),
  ],
};
