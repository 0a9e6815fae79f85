import type { Language } from './shared/language.ts';
import { CHARACTER, escapedString, PRIME, quoted } from './shared/quotes.ts';

export const OCAML: Language = {
  name: 'ocaml',
  extensions: ['ml', 'mli', 'sml'],
  lineComments: [],
  blockComments: [['(*', '*)']],
  nestsComments: true,
  forms: [
    quoted('string', /\{([a-z_]*)\|/, (opening) => ({ close: `|${opening[1]}}` })),
    escapedString('"'),
    PRIME,
    CHARACTER,
  ],
};
