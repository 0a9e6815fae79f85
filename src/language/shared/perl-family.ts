import { anyOf, joined } from './form.ts';
import { HASH_COMMENTS, type Language, type MarkRule } from './language.ts';
import { mark, markOfNext, SKIP, TAP_MARKS, TODO } from './marks.ts';

const SUBSCRIPT = /\[[^\]]*\]|<[^>]*>|\{[^}]*\}|\.[\w^-]+\([^)]*\)/;
const VARIABLE = new RegExp(String.raw`[$@%&][*!.^?]?\w+(?:-\w+)*(?:(?:->)?(?:${SUBSCRIPT.source}))*`);
export const PERL_HOLE = anyOf(/\$?\{[^}]*\}/, VARIABLE, /\$[/!]/);

const SUBTEST = /\bsubtest\b(?<!(?:[$@%&>.:-]|\bsub )subtest)(?!-|\s*=>)/;
const BARE_NAME = /(?<name>[\w-]+)(?=\s*=>)|/;

const ASSERTION_NAME = anyOf(
  /is|isnt|n?ok|like|unlike|pass|fail|flunk|subtest|it|test/,
  /(?:is|isnt|cmp|throws|fails|test)[-_][\w-]+/,
  /[\w-]+[-_](?:ok|like|is|isnt)/,
);
const CALL_START = /\b(?<=(?:^[ \t]{0,200}|[;{(] *|\b(?:if|unless|and|or|do|try|quietly) +|\$\w+->)&?)/;
/** Neither a key nor a trait, as in `is rw`. */
const CALL_END = /(?=[\s(;]|$)(?! ?=[> ]|(?<=\bis) (?:rw|copy|export|raw)\b(?!\())/;

/** A line for roast's preprocessor, such as `#?rakudo.jvm 2 skip`. `#!` is for all implementations but that one. */
const FUDGE = /#(?<=^[ \t]*#)(?<sign>[?!])(?<implementation>[\w.+]+):?[ \t]+/;
const FUDGE_COUNT = /(?<count>\d+)[ \t]+|/;
const EMITTED_COUNT = /(?:[^"'\n;]|"[^"\n]*"|'[^'\n]*'){0,200}?, ?(?<count>\d+)\b|/;

/** A mark for `rakudo` is one for `rakudo.jvm` too, but not the other way round. */
function holdsFor({ groups = {} }: RegExpExecArray, implementation: string): boolean {
  const isSettingOrVersion = /^[A-Z_\d]+$|^v\d/.test(groups.implementation);
  if (isSettingOrVersion) return false;
  const isNamed = `${implementation}.`.startsWith(`${groups.implementation}.`);
  return isNamed === (groups.sign === '?');
}

const FUDGE_MARKS: MarkRule[] = [
  markOfNext(SKIP, joined(FUDGE, FUDGE_COUNT, /(?:skip|eval)\b/)),
  markOfNext(TODO, joined(FUDGE, FUDGE_COUNT, /(?:todo|try)\b/)),
  mark(SKIP, 'above', joined(FUDGE, /emit +(?:plan +)?skip/, EMITTED_COUNT)),
  mark(TODO, 'above', joined(FUDGE, /emit +todo/, EMITTED_COUNT)),
].map((rule) => ({ ...rule, seesText: true, holdsFor }));

/** What Perl and Raku have in common. */
export const PERL_FAMILY = {
  ...HASH_COMMENTS,
  callStack: /(?<![$@%>{:-])\b(?:caller|callframe|[bB]acktrace)\b(?!\s*=>)/,
  hasPod: true,
  isScript: true,
  needsSemicolons: true,
  linePragma: /^#[?!][\w.+]+:?\s/,
  tests: {
    starts: [
      { kind: 'test', pattern: joined(SUBTEST, /\(\s*/, BARE_NAME), ends: 'call' },
      { kind: 'test', pattern: joined(SUBTEST, /\s*/, BARE_NAME), ends: 'block' },
    ],
  },
  assertion: joined(CALL_START, ASSERTION_NAME, CALL_END),
  markHint: /todo|skip|TODO|SKIP|#[?!].* (?:eval|try)/,
  marks: [
    ...FUDGE_MARKS,
    ...TAP_MARKS,
    mark(SKIP, 'label', /SKIP(?<=^[ \t]*SKIP) ?:(?!:)/),
    mark(TODO, 'label', /TODO(?<=^[ \t]*TODO) ?:(?!:)/),
    mark(TODO, 'above', /:todo\b/),
    { ...mark(TODO, 'above', /\blocal \$TODO\b/), reach: 'block' },
    mark(SKIP, 'scope', /\bskip_all(?=\s*=>)/),
  ],
} satisfies Partial<Language>;
