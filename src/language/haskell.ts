import type { Language } from './shared/language.ts';
import { mark, SKIP, TODO, TAP_MARKS } from './shared/marks.ts';
import { CHARACTER, DOUBLE_QUOTED, PRIME, TRIPLE_QUOTED } from './shared/quotes.ts';

export const HASKELL: Language = {
  name: 'haskell',
  grammar: 'haskell',
  extensions: ['hs', 'elm', 'purs'],
  lineComments: ['--'],
  blockComments: [['{-', '-}']],
  nestsComments: true,
  filePragma: /^\{-#/,
  forms: [TRIPLE_QUOTED, DOUBLE_QUOTED, PRIME, CHARACTER],
  marks: [
    ...TAP_MARKS,
    mark(SKIP, 'above', /\bx(?:it|describe|context|specify) "/),
    mark(TODO, 'above', /\bpending(?:With)?\b/),
  ],
};
