import { restOfLine } from './shared/form.ts';
import type { Language } from './shared/language.ts';
import { mark, SKIP } from './shared/marks.ts';
import { CHARACTER, DOUBLE_QUOTED } from './shared/quotes.ts';

export const ZIG: Language = {
  name: 'zig',
  grammar: 'c',
  extensions: ['zig'],
  lineComments: ['//'],
  forms: [restOfLine('string', /\\\\/), DOUBLE_QUOTED, CHARACTER],
  marks: [mark(SKIP, 'above', /\berror\.SkipZigTest\b/)],
};
