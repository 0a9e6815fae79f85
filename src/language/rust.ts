import { joined, whole } from './shared/form.ts';
import { SLASH_COMMENTS, type Language } from './shared/language.ts';
import { mark, SKIP, SKIP_IF, TODO } from './shared/marks.ts';
import { CHARACTER, ESCAPE, quoted } from './shared/quotes.ts';

const RAW_STRING = quoted('string', /\b[bc]?r(#*)"/, (opening) => ({ close: `"${opening[1]}` }), { isRaw: true });

const STRING = quoted('string', /(?:\b[bc])?"/, { close: '"', skips: [ESCAPE] });

export const RUST: Language = {
  ...SLASH_COMMENTS,
  name: 'rust',
  grammar: 'rust',
  extensions: ['rs'],
  nestsComments: true,
  filePragma: /^\/[/*]!/,
  linePragma: /^\/\/\/(?!\/)/,
  callStack: /\bLocation::caller\b|\bBacktrace::/,
  layout: { blankLine: 'below remark' },
  forms: [RAW_STRING, STRING, whole('string', joined(/\bb|/, CHARACTER.start))],
  tests: {
    starts: [
      { kind: 'class', pattern: /\bmod (?<name>\w+)(?=\s*\{)/, ends: 'block' },
      { kind: 'test', pattern: /\bfn (?<name>[^\s(<$]+)/, ends: 'block', sign: /#\[[\w:]*(?:test|quickcheck)/ },
    ],
    decorator: /^#\[/,
  },
  assertion: /\b(?:\w+_)?assert\w*(?=!)/,
  marks: [
    mark(SKIP, 'head', /#\[(?:ignore\b|cfg\((?:any\(\)|false|FALSE)\))/),
    mark(SKIP_IF, 'head', /#\[cfg_attr\([^\]]*\bignore\b/),
    { ...mark(TODO, 'body', /\b(?:todo|unimplemented)!(?<=[{;=]\s*\w+!)/), isDirect: true },
  ],
};
