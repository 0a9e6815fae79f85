import { extensionOf } from '../text/paths.ts';

/** How the named tests and groups of a language are found. The patterns see code whose strings and comments are blank. */
export interface TestShape {
  /** It has the group `name` for a name in the code, or else ends where a string or an expression gives the name. */
  start: RegExp;
  ends: 'brackets' | 'indent';
  /** The lines above a test that belong to it, such as decorators. */
  lead?: RegExp;
  /** What makes a function a test, in its lead or its first line. Without it, any that `start` finds is one. */
  sign?: RegExp;
  /** What interpolates a value into a name. */
  hole?: RegExp;
}

export interface Language {
  name: string;
  /** The grammar that highlights it. */
  grammar?: string;
  extensions: string[];
  /** The program in a `#!` line. */
  interpreter?: RegExp;
  lineComments: string[];
  blockComments?: [open: string, close: string][];
  /** What has a meaning even inside a comment. */
  commentHazards?: string[];
  /** Patterns of its literals, with the longer openers first. */
  strings?: RegExp[];
  hasPod?: boolean;
  hasDocstrings?: boolean;
  tests?: TestShape;
  /** Whether a file is a script of assertions, so that one outside any named test counts as a test. */
  isScript?: boolean;
}

const DOUBLE = /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"/;
const SINGLE = /'(?<![\w$]')[^'\\\n]*(?:\\.[^'\\\n]*)*'/;
const CHARACTER = /'(?:[^'\\\n]|\\.[^'\n]{0,8})'/;
const TRIPLE = /"""[^]*?(?:(?<!\\)"""|$)|'''[^]*?(?:(?<!\\)'''|$)/;
const TEMPLATE = /`[^`\\]*(?:\\[^][^`\\]*)*`/;
const SLASHED = /\/(?<=(?:[(,=:[!&|?{;~>]|return) ?\/)(?![*/])(?:[^/\\\n[]|\\.|\[[^\]\n]{0,200}\]){1,500}\//;
const PERCENT =
  /%(?:[qQwWiIrx]|(?<=[=(,] ?%))(?:\{[^{}]*(?:\{[^{}]*\}[^{}]*){0,500}\}|\([^()]*(?:\([^()]*\)[^()]*){0,500}\)|\[[^[\]]*\]|<[^<>]*>|\|[^|]*\|)/;
const PERL_HOLE = /\$?\{[^}]*\}|[$@%&][*!.^?]?[\w-]+(?:->)?(?:\[[^\]]*\]|<[^>]*>|\{[^}]*\}|\.[\w^-]+\([^)]*\))*|\$[/!]/;

const HASH = { lineComments: ['#'] };
const SLASHES = { lineComments: ['//'], blockComments: [['/*', '*/']] } satisfies Partial<Language>;
const PERLISH = {
  ...HASH,
  hasPod: true,
  isScript: true,
  strings: [DOUBLE, SINGLE, /｢[^｣\n]*｣/, SLASHED],
  tests: { start: /(?<![\w$>-])subtest\b\s*\(?\s*/g, ends: 'brackets', hole: PERL_HOLE },
} satisfies Partial<Language>;

export const LANGUAGES: Language[] = [
  {
    name: 'raku',
    grammar: 'raku',
    extensions: ['rakutest', 'raku', 'rakumod', 't6', 'p6', 'pm6'],
    interpreter: /raku|perl6/,
    ...PERLISH,
  },
  { name: 'perl', grammar: 'perl', extensions: ['pl', 'pm'], interpreter: /perl/, ...PERLISH },
  {
    name: 'javascript',
    grammar: 'typescript',
    extensions: ['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs', 'cjs'],
    interpreter: /node|deno|bun|tsx/,
    ...SLASHES,
    strings: [DOUBLE, SINGLE, TEMPLATE, SLASHED],
    tests: {
      start:
        /(?:(?<![\w$.])(?<!function )|(?<=\b(?:s?t|ctx|tap|Deno|QUnit)\.))(?:[xf]?(?:describe|it|test)|suite|context|specify)(?:\.\w+)*(?:<[^()\n]*>)?(?:\s*`[^`]*`)?\s*\(\s*/g,
      ends: 'brackets',
      hole: /\$\{[^}]*\}/,
    },
  },
  {
    name: 'python',
    grammar: 'python',
    extensions: ['py', 'pyi'],
    interpreter: /python/,
    ...HASH,
    hasDocstrings: true,
    strings: [TRIPLE, DOUBLE, /'[^'\\\n]*(?:\\[^][^'\\\n]*)*'/],
    tests: {
      start: /(?<=^[ \t]*)(?:class (?<group>\w+)|(?:async )?def (?<name>test\w*))/gm,
      ends: 'indent',
      lead: /^@/,
    },
  },
  {
    name: 'go',
    grammar: 'go',
    extensions: ['go'],
    ...SLASHES,
    strings: [DOUBLE, CHARACTER, /`[^`]*`/],
    tests: {
      start: /^func (?:\([^)\n]*\) )?(?<name>(?:Test|Example|Fuzz|Benchmark)\w*)|\b(?:t\w?|s|b|suite)\.Run\(\s*/gm,
      ends: 'brackets',
    },
  },
  {
    name: 'rust',
    grammar: 'rust',
    extensions: ['rs'],
    ...SLASHES,
    strings: [/\bb?r(?<hashes>#*)"[^]*?(?:"\k<hashes>|$)/, /"[^"\\]*(?:\\[^][^"\\]*)*"/, CHARACTER],
    tests: {
      start: /\bmod (?<group>\w+)(?=\s*\{)|\bfn (?<name>\w+)/g,
      ends: 'brackets',
      lead: /^#\[/,
      sign: /#\[[\w:]*(?:test|quickcheck)/,
    },
  },
  {
    name: 'java',
    grammar: 'java',
    extensions: ['java', 'kt', 'scala', 'groovy'],
    commentHazards: ['\\u'],
    ...SLASHES,
    strings: [TRIPLE, DOUBLE, CHARACTER],
    tests: {
      start: /(?<!\.)\bclass (?<group>\w+)|\b(?:void|fun) (?<name>\w+)(?=\s*\()/g,
      ends: 'brackets',
      lead: /^@[\w.]+(?![\w.]|.*[;{}]$)/,
      sign: /@[\w.]*(?:Test|Theory|Property)|\bvoid test/,
    },
  },
  {
    name: 'ruby',
    grammar: 'ruby',
    extensions: ['rb'],
    interpreter: /ruby/,
    ...HASH,
    blockComments: [['=begin', '\n=end']],
    strings: [DOUBLE, SINGLE, SLASHED, PERCENT, /(?<![^\n])__END__\n[^]*/],
    tests: {
      start:
        /(?<=^[ \t]*)(?:class (?:\w+::)*(?<group>\w+)|def (?<name>test_\w*[?!]?)|(?:RSpec\.)?[xf]?(?:describe|context|it|specify|test|scenario)(?:\(\s*| +(?![=.])))/gm,
      ends: 'indent',
      hole: /#\{[^}]*\}/,
    },
  },
  {
    name: 'shell',
    isScript: true,
    grammar: 'shellscript',
    extensions: ['sh', 'bash', 'bats', 'zsh'],
    interpreter: /\b(?:ba|da|z|k)?sh\b|bats/,
    ...HASH,
    strings: [DOUBLE, SINGLE],
    tests: { start: /(?<=^[ \t]*)@test +/gm, ends: 'brackets', hole: /\$\{[^}]*\}|\$\w+/ },
  },
  {
    name: 'c',
    grammar: 'c',
    extensions: ['c', 'h', 'cc', 'cpp', 'cxx', 'hpp', 'mm', 'cu', 'cs', 'swift', 'dart', 'zig', 'dfy'],
    ...SLASHES,
    strings: [/R"(?<tag>\w{0,16})\([^]*?(?:\)\k<tag>"|$)/, /@"[^"]*(?:""[^"]*)*"/, TRIPLE, DOUBLE, CHARACTER],
  },
  {
    name: 'php',
    grammar: 'c',
    extensions: ['php'],
    interpreter: /php/,
    commentHazards: ['?>'],
    ...SLASHES,
    lineComments: ['//', '#'],
    strings: [/<<<['"]?(?<tag>\w+)\b[^]*?(?:\n[ \t]*\k<tag>\b|$)/, /\?>[^]*?(?:<\?php|$)/, DOUBLE, SINGLE],
  },
  {
    name: 'lua',
    grammar: 'lua',
    extensions: ['lua'],
    interpreter: /lua/,
    lineComments: ['--'],
    blockComments: [['--[[', ']]']],
    strings: [/\[\[[^]*?(?:\]\]|$)/, DOUBLE, SINGLE],
  },
  { name: 'sql', grammar: 'sql', extensions: ['sql'], ...SLASHES, lineComments: ['--'], strings: [/'[^']*'/, DOUBLE] },
  {
    name: 'lisp',
    grammar: 'scheme',
    extensions: ['scm', 'lisp', 'el', 'clj', 'rkt'],
    lineComments: [';'],
    strings: [/"[^"\\]*(?:\\[^][^"\\]*)*"/],
  },
  {
    name: 'haskell',
    grammar: 'haskell',
    extensions: ['hs', 'elm', 'purs'],
    lineComments: ['--'],
    blockComments: [['{-', '-}']],
    strings: [DOUBLE],
  },
  {
    name: 'ocaml',
    extensions: ['ml', 'mli', 'sml'],
    lineComments: [],
    blockComments: [['(*', '*)']],
    strings: [DOUBLE],
  },
  {
    name: 'erlang',
    extensions: ['erl', 'hrl', 'tex', 'pro'],
    interpreter: /escript/,
    lineComments: ['%'],
    strings: [DOUBLE],
  },
  {
    name: 'fsharp',
    extensions: ['fs', 'fsx'],
    lineComments: ['//'],
    blockComments: [['(*', '*)']],
    strings: [TRIPLE, DOUBLE],
  },
  { name: 'ada', extensions: ['adb', 'ads', 'vhd', 'vhdl'], lineComments: ['--'], strings: [DOUBLE] },
  { name: 'fortran', extensions: ['f90', 'f95', 'f03', 'f08'], lineComments: ['!'], strings: [DOUBLE, SINGLE] },
  { name: 'basic', extensions: ['vb', 'vbs', 'bas'], lineComments: ["'"], strings: [/"[^"\n]*"/] },
  {
    name: 'powershell',
    extensions: ['ps1', 'psm1'],
    interpreter: /pwsh/,
    ...HASH,
    blockComments: [['<#', '#>']],
    strings: [/@"[^]*?(?:\n"@|$)|@'[^]*?(?:\n'@|$)/, /"[^"]*"/, /'[^']*'/],
  },
  { name: 'elixir', extensions: ['ex', 'exs', 'jl'], ...HASH, hasDocstrings: true, strings: [TRIPLE, DOUBLE] },
  {
    name: 'xml',
    grammar: 'xml',
    extensions: ['xml', 'html', 'xhtml', 'svg', 'xsl', 'md'],
    lineComments: [],
    blockComments: [['<!--', '-->']],
    commentHazards: ['--'],
    strings: [
      /<!\[CDATA\[[^]*?(?:\]\]>|$)/,
      /<(?<tag>script|style|pre|textarea)\b[^]*?(?:<\/\k<tag>>|$)/,
      /(?<![^\n])(?<fence>```+|~~~+)[^]*?(?:\n\k<fence>|$)/,
      /^---\n[^]*?\n---/,
    ],
  },
  {
    name: 'data',
    extensions: ['toml', 'yaml', 'yml', 'feature', 'r', 'tcl', 'cmake'],
    ...HASH,
    strings: [TRIPLE, DOUBLE, SINGLE],
  },
];

/** For a file that the table lacks, the commonest marks count. */
export const UNKNOWN: Language = {
  name: 'text',
  extensions: [],
  lineComments: ['#', '//', '--', ';'],
  blockComments: [['/*', '*/']],
  strings: [DOUBLE, SINGLE],
};

const BY_EXTENSION = new Map(
  LANGUAGES.flatMap((language) => language.extensions.map((extension) => [extension, language] as const)),
);
const FIRST_SIGN_OF_DIALECT = /\buse (?:(v6|Test;)|strict;|warnings|v?5\b|Test::(?:More|Most|Simple)|Test2\b)/;

/** Grammars for the code in specs, beside those of tests, by the names that fences use. */
const FENCE_GRAMMARS: Record<string, string> = {
  ...Object.fromEntries(['json', 'toml', 'yaml', 'graphql', 'css', 'ini', 'diff'].map((name) => [name, name])),
  ...{ jsonc: 'json', json5: 'json', yml: 'yaml', pycon: 'python', console: 'shellscript', perl6: 'raku', 'c++': 'c' },
};

export const GRAMMARS = new Set([
  ...LANGUAGES.flatMap(({ grammar }) => grammar ?? []),
  ...Object.values(FENCE_GRAMMARS),
]);

/** The grammar for what follows a code fence, such as `rust,ignore`. */
export function grammarNamed(info: string): string | undefined {
  const name = /[\w+]+/.exec(info.toLowerCase())?.[0] ?? '';
  if (Object.hasOwn(FENCE_GRAMMARS, name)) return FENCE_GRAMMARS[name];
  return GRAMMARS.has(name) ? name : (LANGUAGES.find((one) => one.name === name) ?? BY_EXTENSION.get(name))?.grammar;
}

/** A comment of one line, in a language's first style. */
export function commentIn({ lineComments: [mark], blockComments }: Language, text: string): string {
  return mark ? `${mark} ${text}` : blockComments![0].join(` ${text} `);
}

/** What may not stand in a comment that `commentIn` writes. */
export function hazardsOfNewComment({ commentHazards = [], lineComments, blockComments = [] }: Language): string[] {
  const blockMarks = lineComments.length > 0 ? [] : blockComments[0];
  return ['\u2028', '\u2029', 'coding:', 'coding=', ...commentHazards, ...blockMarks];
}

export function hazardIn(text: string, hazards: string[]): string | undefined {
  return hazards.find((hazard) => text.includes(hazard));
}

/** Whether a name in a run is a test file's, rather than a title or a module's. */
export function isTestPath(name: string): boolean {
  const isLikeOne = /^(?:\w:)?[\\/]|^\S*(?:[\\/]|\.(?:test|spec)\.)\S*$|^[\w-]+\.t$/.test(name);
  return isLikeOne && (extensionOf(name) === 't' || BY_EXTENSION.has(extensionOf(name)));
}

export function isCodeFile(file: string): boolean {
  const extension = extensionOf(file);
  return extension === 't' || !/^(?:xml|data)$/.test(BY_EXTENSION.get(extension)?.name ?? 'data');
}

/** By extension, or else by the `#!` line. Perl and Raku share `.t`, so there the file's first telling `use` decides. */
export function languageOf(file: string, text: string): Language {
  const extension = extensionOf(file);
  if (BY_EXTENSION.has(extension)) return BY_EXTENSION.get(extension)!;
  const program = /^#!(?:\S*\/)?(?:env +(?:-\S+ +)*)?(\S+)/.exec(text)?.[1];
  const named = program === undefined ? undefined : LANGUAGES.find(({ interpreter }) => interpreter?.test(program));
  if (extension !== 't' || (named && !named.hasPod)) return named ?? UNKNOWN;
  const sign = FIRST_SIGN_OF_DIALECT.exec(text);
  return sign ? BY_EXTENSION.get(sign[1] ? 'raku' : 'pl')! : (named ?? BY_EXTENSION.get('raku')!);
}
