import type { Language } from './shared/language.ts';
import { CHARACTER, quoted } from './shared/quotes.ts';

/** VHDL has the same comments and strings. */
export const ADA: Language = {
  name: 'ada',
  extensions: ['adb', 'ads', 'vhd', 'vhdl'],
  lineComments: ['--'],
  forms: [CHARACTER, quoted('string', /"/, { close: '"', isOneLine: true })],
};
