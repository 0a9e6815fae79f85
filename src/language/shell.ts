import { heredocOpener, NO_INDENT, whole } from './shared/form.ts';
import { HASH_COMMENTS, type Language } from './shared/language.ts';
import { mark, SKIP, TAP_MARKS } from './shared/marks.ts';
import { codeHole, ESCAPE, escapedString, quoted, rawString, skipping } from './shared/quotes.ts';

const BACKTICKS = skipping(/`(?:[^`\\]|\\[^]){0,2000}`/y);
const INTERPOLATING = [ESCAPE, codeHole('$(', ')'), codeHole('${', '}'), BACKTICKS];
const HEREDOC = /<<(?<!<<<)-?[ \t]*(?:"([^"\n]+)"|'([^'\n]+)'|\\?([A-Za-z_][\w.-]*))/;
const ARITHMETIC = /\(\((?:[^()"'\n]|\([^()"'\n]*\)){0,200}\)\)/;
const COMMAND_START = /(?<=(?:^|[;{(|&]|\b(?:then|do|if))[ \t]{0,200})/;
const CHECK = /(?:assert|refute|expect|check|verify|test_)\w*|n?ok|is|isnt|like|pass|fail|test|\[\[?/;

export const SHELL: Language = {
  ...HASH_COMMENTS,
  name: 'shell',
  grammar: 'shellscript',
  extensions: ['sh', 'bash', 'bats', 'zsh'],
  interpreter: /\b(?:ba|da|z|k)?sh\b|bats/,
  isScript: true,
  // The patterns of a `case` have a lone `)`.
  brackets: /(?<!\\)[{}]/,
  filePragma: /^#\s*(?:shellcheck\b|bats file_tags)/,
  linePragma: /^#\s*bats test_tags/,
  callStack: /(?<![\w${-])caller\b(?!=)/,
  forms: [
    // A `#` opens a comment only at the start of a word.
    whole('code', /\\[^]|#(?<=[^\s;&|()]#)/),
    whole('code', ARITHMETIC),
    heredocOpener(HEREDOC, (opener) => (opener[2] === '-' ? /\t*/ : NO_INDENT)),
    quoted('string', /\$'/, { close: "'", skips: [ESCAPE] }),
    rawString(/'/, "'"),
    quoted('string', /"/, { close: '"', skips: INTERPOLATING }, { hole: /\$\{[^}]*\}|\$\w+/ }),
    escapedString('`'),
  ],
  tests: { starts: [{ kind: 'test', pattern: /@test(?<=^[ \t]*@test) +/, ends: 'block' }] },
  assertion: new RegExp(String.raw`(?=\S)${COMMAND_START.source}(?:${CHECK.source})(?=\s)(?!\s*\(\))`),
  marks: [mark(SKIP, 'body', /\bskip(?<=(?:^|[;{|&]|\bthen)[ \t]*skip)(?![\w=-])/), ...TAP_MARKS],
};
