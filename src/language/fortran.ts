import type { Language } from './shared/language.ts';
import { quoted } from './shared/quotes.ts';

export const FORTRAN: Language = {
  name: 'fortran',
  extensions: ['f90', 'f95', 'f03', 'f08'],
  lineComments: ['!'],
  forms: [quoted('string', /["']/, ([close]) => ({ close, isOneLine: true }))],
};
