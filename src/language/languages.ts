import { extensionOf } from '../text/paths.ts';

/** The names are those of the grammars that highlight snippets. */
export const EXTENSIONS_BY_LANGUAGE = {
  raku: 'rakutest raku rakumod t6 p6 pm6',
  perl: 'pl pm',
  typescript: 'ts tsx mts cts js jsx mjs cjs',
  python: 'py',
  c: 'c h cc cpp hpp java cs',
  go: 'go',
  rust: 'rs',
  lua: 'lua',
  sql: 'sql',
  shellscript: 'sh bash bats',
  scheme: 'scm lisp el clj rkt',
};

const LANGUAGES = new Map(
  Object.entries(EXTENSIONS_BY_LANGUAGE).flatMap(([language, extensions]) =>
    extensions.split(' ').map((extension) => [extension, language] as const),
  ),
);

const FIRST_SIGN_OF_DIALECT = /\buse (?:(v6|Test;)|strict;|warnings|v?5\b|Test::(?:More|Most|Simple)|Test2\b)/;

/** Perl and Raku share `.t`, so there the file's first telling `use` decides. */
export function languageOf(file: string, text: string): string {
  const extension = extensionOf(file);
  if (extension !== 't') return LANGUAGES.get(extension) ?? 'text';
  const sign = FIRST_SIGN_OF_DIALECT.exec(text);
  return sign && !sign[1] ? 'perl' : 'raku';
}

export function hasPod(language: string): boolean {
  return language === 'perl' || language === 'raku';
}
