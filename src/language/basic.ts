import type { Language } from './shared/language.ts';
import { mark, SKIP } from './shared/marks.ts';
import { quoted } from './shared/quotes.ts';

export const BASIC: Language = {
  name: 'basic',
  extensions: ['vb', 'vbs', 'bas'],
  lineComments: ["'"],
  forms: [quoted('string', /"/, { close: '"', isOneLine: true })],
  marks: [mark(SKIP, 'above', /\bSkip\s*:=|<Ignore\b/)],
};
