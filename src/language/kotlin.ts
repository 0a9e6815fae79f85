import { JAVA } from './java.ts';
import type { Language } from './shared/language.ts';
import { mark, SKIP } from './shared/marks.ts';
import { CHARACTER, codeHole, ESCAPE, quoted, rawString, skipping } from './shared/quotes.ts';

const HOLE = codeHole('${', '}');
/** In `""""`, the first quote is text. */
const EXTRA_QUOTE = skipping(/"(?=""")/y);

/** Scala has the same literals, and runs JUnit's tests too. */
export const KOTLIN: Language = {
  ...JAVA,
  name: 'kotlin',
  extensions: ['kt', 'scala'],
  nestsComments: true,
  needsSemicolons: false,
  forms: [
    quoted('string', /"""/, { close: '"""', skips: [HOLE, EXTRA_QUOTE] }),
    quoted('string', /"/, { close: '"', skips: [ESCAPE, HOLE], isOneLine: true }),
    CHARACTER,
    // A name in backticks may hold any character.
    rawString(/`/, '`'),
  ],
  tests: {
    ...JAVA.tests,
    starts: [...JAVA.tests.starts, { kind: 'test', pattern: /\bfun (?=")/, ends: 'block', sign: /@[\w.]*Test\b/ }],
  },
  marks: [...JAVA.marks, mark(SKIP, 'above', /\b(?:ignore|xit|xtest|xdescribe)(?=\(")|(?<=" )ignore(?= \{)/)],
};
