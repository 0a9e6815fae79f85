import { joined } from './shared/form.ts';
import { SLASH_COMMENTS, type Language } from './shared/language.ts';
import { mark, SKIP, SKIP_IF } from './shared/marks.ts';
import { SWITCHED_OFF } from './shared/preprocessor.ts';
import { CHARACTER, codeHole, DOUBLE_QUOTED, ESCAPE, quoted, skipping } from './shared/quotes.ts';

const DOUBLED_QUOTE = skipping(/""/y);
// What follows a `:` in a hole is a format, and so text again.
const HOLES = [skipping(/\{\{/y), codeHole('{', '}:')];

const ATTRIBUTE = /[[,]\s*(?:\w+\.)*/;
const TEST_ATTRIBUTE = /\w*(?:Fact|Theory|TestMethod)|Test(?:Case(?:Source)?)?/;
const METHOD = /\b(?:public|internal|void)\s[^(){};=]{0,200}?(?<name>[^\s(){};=<>]+)(?=(?:<[\w, ]+>)?\s*\()/;
/** An argument of one row of data, which leaves the other rows to run. */
const IN_ROW = /\b(?<=\b(?:InlineData|MemberData|TestCase|DataRow)\(.{0,500})/;

/** xUnit, NUnit and MSTest. */
export const CSHARP: Language = {
  ...SLASH_COMMENTS,
  name: 'csharp',
  grammar: 'c',
  extensions: ['cs'],
  // The compiler ends a line at this character too.
  commentHazards: ['\u0085'],
  needsSemicolons: true,
  filePragma: /<auto-?generated/,
  linePragma: /^\/\/\/(?!\/)|ReSharper disable once/,
  callStack: /\bCallerLineNumber\b|\bGetFileLineNumber\b/,
  forms: [
    SWITCHED_OFF,
    quoted('string', /\$*("{3,})/, (opening) => ({ close: opening[1] }), { isRaw: true }),
    quoted('string', /(?:\$@|@\$)"/, { close: '"', skips: [DOUBLED_QUOTE, ...HOLES] }),
    quoted('string', /@"/, { close: '"', skips: [DOUBLED_QUOTE] }, { isRaw: true }),
    quoted('string', /\$"/, { close: '"', skips: [ESCAPE, ...HOLES], isOneLine: true }),
    DOUBLE_QUOTED,
    CHARACTER,
  ],
  tests: {
    starts: [
      { kind: 'class', pattern: /\bclass (?!where\b)(?<name>\w+)/, ends: 'block' },
      {
        kind: 'test',
        pattern: METHOD,
        ends: 'block',
        sign: joined(ATTRIBUTE, TEST_ATTRIBUTE, /(?:Attribute)?\s*[(\],]/),
      },
    ],
    decorator: /^\[/,
    directive: /^#/,
  },
  assertion: /\b(?:\w*Assert\.(?!Ignore|Skip|Inconclusive)\w+|Should\w*|Verify\w*)(?=\s*[(<])/,
  marks: [
    mark(SKIP_IF, 'head', joined(/(?=Skip|Ignore)/, IN_ROW, /\w+\s*=/)),
    mark(SKIP_IF, 'head', /\bSkip\s*=(?=[^\]]*\bSkip(?:When|Unless)\b)/),
    mark(SKIP, 'head', /\bSkip\s*=(?!\s*null)|\bExplicit\s*=\s*true/),
    mark(SKIP, 'head', joined(/\b(?=[IE])(?<=[[,.]\s*)/, /Ignore|Explicit/, /(?:Attribute)?\s*[(\],]/)),
    mark(SKIP, 'body', /\bAssert\.(?:Ignore|Skip|Inconclusive)\(/),
    mark(SKIP_IF, 'body', /\b(?:Assert\.Skip(?:When|Unless)|Skip\.If(?:Not)?|Assume\.That)\(/),
  ],
};
