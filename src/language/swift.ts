import { SLASH_COMMENTS, type Language } from './shared/language.ts';
import { mark, SKIP, FAILS } from './shared/marks.ts';
import { codeHole, ESCAPE, quoted } from './shared/quotes.ts';

export const SWIFT: Language = {
  ...SLASH_COMMENTS,
  name: 'swift',
  grammar: 'c',
  extensions: ['swift'],
  nestsComments: true,
  forms: [
    quoted('string', /(#+)("""|")/, (opening) => ({ close: opening[2] + opening[1] })),
    quoted('string', /"""|"/, ([close]) => ({
      close,
      skips: [codeHole('\\(', ')'), ESCAPE],
      isOneLine: close === '"',
    })),
  ],
  marks: [
    mark(SKIP, 'above', /\bXCTSkip\w*\(|\.disabled\(/),
    mark(FAILS, 'above', /\b(?:XCTExpectFailure|withKnownIssue)\b/),
  ],
};
