import { HASH_COMMENTS, type Language } from './shared/language.ts';
import { mark, SKIP, FAILS } from './shared/marks.ts';
import { codeHole, ESCAPE, quoted, TRIPLE_QUOTED } from './shared/quotes.ts';

/** Julia has the same comments and strings. */
export const ELIXIR: Language = {
  ...HASH_COMMENTS,
  name: 'elixir',
  extensions: ['ex', 'exs', 'jl'],
  forms: [
    quoted('docstring', /"""(?<=(?:@\w*doc +(?:~[sS])?|^)""")/, { close: '"""', skips: [ESCAPE] }),
    TRIPLE_QUOTED,
    quoted('string', /"/, { close: '"', skips: [ESCAPE, codeHole('#{', '}')], isOneLine: true }),
  ],
  marks: [
    mark(SKIP, 'above', /@(?:describe)?tag +(?::skip|skip:)|@test_skip\b/),
    mark(SKIP, 'scope', /@moduletag +(?::skip|skip:)/),
    mark(FAILS, 'above', /@test_broken\b/),
  ],
};
