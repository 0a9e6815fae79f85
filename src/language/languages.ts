import { extensionOf } from '../text/paths.ts';
import { ADA } from './ada.ts';
import { BASIC } from './basic.ts';
import { C } from './c.ts';
import { CPP } from './cpp.ts';
import { CSHARP } from './csharp.ts';
import { DART } from './dart.ts';
import { DATA } from './data.ts';
import { ELIXIR } from './elixir.ts';
import { ERLANG } from './erlang.ts';
import { FORTRAN } from './fortran.ts';
import { FSHARP } from './fsharp.ts';
import { GO } from './go.ts';
import { GROOVY } from './groovy.ts';
import { HASKELL } from './haskell.ts';
import { JAVA } from './java.ts';
import { JAVASCRIPT, TYPESCRIPT } from './javascript.ts';
import { KOTLIN } from './kotlin.ts';
import { LISP } from './lisp.ts';
import { LUA } from './lua.ts';
import { OCAML } from './ocaml.ts';
import { PERL } from './perl.ts';
import { PHP } from './php.ts';
import { POWERSHELL } from './powershell.ts';
import { PYTHON } from './python.ts';
import { RAKU } from './raku.ts';
import { RUBY } from './ruby.ts';
import { RUST } from './rust.ts';
import type { Language } from './shared/language.ts';
import { SHELL } from './shell.ts';
import { SQL } from './sql.ts';
import { SWIFT } from './swift.ts';
import { UNKNOWN } from './unknown.ts';
import { XML } from './xml.ts';
import { ZIG } from './zig.ts';

export { UNKNOWN, type Language };

export const LANGUAGES: Language[] = [
  RAKU,
  PERL,
  JAVASCRIPT,
  TYPESCRIPT,
  PYTHON,
  GO,
  RUST,
  JAVA,
  KOTLIN,
  GROOVY,
  RUBY,
  SHELL,
  C,
  CPP,
  CSHARP,
  SWIFT,
  DART,
  ZIG,
  PHP,
  LUA,
  SQL,
  LISP,
  HASKELL,
  OCAML,
  ERLANG,
  FSHARP,
  ADA,
  FORTRAN,
  BASIC,
  POWERSHELL,
  ELIXIR,
  XML,
  DATA,
];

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
export function commentIn({ lineComments: [mark], blockComments = [] }: Language, text: string): string {
  return mark ? `${mark} ${text}` : blockComments[0].join(` ${text} `);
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
  return extension === 't' || !(BY_EXTENSION.get(extension) ?? UNKNOWN).isData;
}

function languageOfInterpreter(text: string): Language | undefined {
  const program = /^#!(?:\S*\/)?(?:env +(?:-\S+ +)*)?(\S+)/.exec(text)?.[1];
  return program === undefined ? undefined : LANGUAGES.find(({ interpreter }) => interpreter?.test(program));
}

/** By extension, or else by the `#!` line. Perl and Raku share `.t`, so there the file's first telling `use` decides. */
export function languageOf(file: string, text: string): Language {
  const extension = extensionOf(file);
  const byExtension = BY_EXTENSION.get(extension);
  if (byExtension) return byExtension;
  const named = languageOfInterpreter(text);
  if (extension !== 't' || (named && !named.hasPod)) return named ?? UNKNOWN;
  const sign = FIRST_SIGN_OF_DIALECT.exec(text);
  if (!sign) return named ?? RAKU;
  return sign[1] ? RAKU : PERL;
}
