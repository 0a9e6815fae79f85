import { whole } from './shared/form.ts';
import type { Language } from './shared/language.ts';
import { mark, SKIP } from './shared/marks.ts';
import { CHARACTER, escapedString, PRIME, rawString } from './shared/quotes.ts';

export const FSHARP: Language = {
  name: 'fsharp',
  extensions: ['fs', 'fsx'],
  lineComments: ['//'],
  blockComments: [['(*', '*)']],
  nestsComments: true,
  forms: [whole('code', /\(\*\)/), rawString(/"""/, '"""'), rawString(/@"/, '"'), escapedString('"'), PRIME, CHARACTER],
  marks: [mark(SKIP, 'above', /\bSkip\s*=\s*"|<Ignore\b|\bptest\w* "/)],
};
