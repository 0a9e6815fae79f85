import { SLASH_COMMENTS, type Language } from './shared/language.ts';
import { mark, SKIP } from './shared/marks.ts';
import { codeHole, ESCAPE, quoted } from './shared/quotes.ts';

export const DART: Language = {
  ...SLASH_COMMENTS,
  name: 'dart',
  grammar: 'c',
  extensions: ['dart'],
  nestsComments: true,
  forms: [
    quoted('string', /\br("""|'{3}|["'])/, (opening) => ({ close: opening[1] })),
    quoted('string', /"""|'{3}|["']/, ([close]) => ({
      close,
      skips: [ESCAPE, codeHole('${', '}')],
      isOneLine: close.length === 1,
    })),
  ],
  marks: [mark(SKIP, 'above', /\bskip:\s*(?:true|")/), mark(SKIP, 'scope', /^@Skip\(/)],
};
