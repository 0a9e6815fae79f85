import { SLASH_COMMENTS, type Language } from './shared/language.ts';
import { mark, SKIP, TODO } from './shared/marks.ts';
import { CHARACTER, DOUBLE_QUOTED, rawString } from './shared/quotes.ts';

const FUNCTION = /^func (?:\([^)\n]*\) )?(?<name>(?:Test|Example|Fuzz|Benchmark)(?![a-z]|Main\()[^\s([]*)/;

export const GO: Language = {
  ...SLASH_COMMENTS,
  name: 'go',
  grammar: 'go',
  extensions: ['go'],
  filePragma: /^\/\/(?:go:| ?\+build| Code generated)/,
  // In a doc comment, gofmt makes curly quotes of these.
  commentHazards: ["''", '``'],
  callStack: /\bruntime\.(?:Caller|Stack)|\bdebug\.Stack\b/,
  layout: {
    blankLine: 'at margin',
    directive: /^\/\/(?:[a-z\d]+:[a-z\d]|export |\t| {2}| # )/,
    column: /\S(?<gap> +)(?:\/\/|\{ .*\}$)/,
  },
  forms: [DOUBLE_QUOTED, CHARACTER, rawString(/`/, '`')],
  tests: {
    starts: [
      { kind: 'test', pattern: FUNCTION, ends: 'block' },
      { kind: 'test', pattern: /\b(?:t\w?|s|b|suite)\.Run\(\s*(?:fmt\.Sprintf\()?/, ends: 'call' },
      // Ginkgo.
      {
        kind: 'group',
        pattern: /\b(?<!\.)[XPF]?(?:Describe(?:Table(?:Subtree)?)?|Context|When)\(\s*(?=")/,
        ends: 'call',
      },
      { kind: 'test', pattern: /\b(?<!\.)[XPF]?(?:It|Specify|Entry)\(\s*(?=")/, ends: 'call' },
    ],
    // `t := s.T()` is still the test's own.
    variable: /\b(?=(?<name>\w+)(?:, \w+)* :=(?! \w+\.T\(\)| \k<name>$))/,
    format: /Sprintf/,
    focus: /^F[A-Z]/,
  },
  assertion: /\b(?:[tb]\.(?:Error|Fatal|Fail)\w*|(?:assert|require)\.\w+|Expect)(?=\()/,
  marks: [
    mark(SKIP, 'body', /(?:\b(?<receiver>t\w?|[bf])|\.T\(\))\.Skip(?:f|Now)?\(|\b(?<!\.)Skip\((?=")/),
    mark(TODO, 'head', /\b[XP](?:Describe\w*|Context|When|It|Specify|Entry)\(/),
    { ...mark(SKIP, 'scope', /^\/\/(?:go:| ?\+)build ignore\s*$/), seesText: true },
  ],
};
