import { SLASH_COMMENTS, type Language } from './shared/language.ts';
import { FAILS, mark, SKIP, SKIP_IF, TODO } from './shared/marks.ts';
import { CHARACTER, DOUBLE_QUOTED, TRIPLE_QUOTED } from './shared/quotes.ts';

const SIGN = /@[\w.]*(?:Test(?:Factory|Template)?|Theory|Property)\b(?<!(?:Before|After)Test)|\bpublic\s+void\s+test/;

export const JAVA = {
  ...SLASH_COMMENTS,
  name: 'java',
  grammar: 'java',
  extensions: ['java'],
  // The compiler reads `\u000a` as a line end, even in a comment.
  commentHazards: ['\\u'],
  needsSemicolons: true,
  forms: [TRIPLE_QUOTED, DOUBLE_QUOTED, CHARACTER],
  tests: {
    starts: [
      { kind: 'class', pattern: /\b(?<![.:])class (?<name>\w+)/, ends: 'block' },
      { kind: 'test', pattern: /\b(?:void|fun)\s+(?<name>[^\s("]+)(?=\s*\()/, ends: 'block', sign: SIGN },
      { kind: 'test', pattern: /> (?<name>\w+)(?=\()/, ends: 'block', sign: /@TestFactory\b/ },
    ],
    // A property or a function of Kotlin has no semicolon to end it.
    decorator: /^@(?![^]*(?<!:)\b(?:va[lr]|fun|class) )|^(?:public|protected|static|final)$/,
  },
  assertion: /\b(?:assert\w*|verify\w*|fail)(?=\s*[({<])|\bassert\b/,
  marks: [
    mark(SKIP, 'head', /@(?:\w+\.)*(?:Disabled|Ignore)\b|\benabled\s*=\s*false\b/),
    mark(SKIP_IF, 'head', /@(?:\w+\.)*(?:Disabled|Enabled|Ignore)(?:On|If|For|In)/),
    mark(FAILS, 'head', /@(?:ExpectedToFail|PendingFeature)\b/),
    mark(SKIP, 'body', /\bassumeTrue\(false\b|\bAssumptions\.abort\(|\bthrow new SkipException\b/),
    mark(SKIP_IF, 'body', /\bassume(?:True|False|That|NotNull)\(/),
    mark(TODO, 'body', /\bTODO\(/),
  ],
} satisfies Language;
