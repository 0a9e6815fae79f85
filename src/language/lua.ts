import type { Language } from './shared/language.ts';
import { mark, TODO, TAP_MARKS } from './shared/marks.ts';
import { DOUBLE_QUOTED, escapedString, quoted } from './shared/quotes.ts';

export const LUA: Language = {
  name: 'lua',
  grammar: 'lua',
  extensions: ['lua'],
  interpreter: /lua/,
  lineComments: ['--'],
  blockComments: [['--[[', ']]']],
  forms: [
    quoted('block', /--\[(=*)\[/, (opening) => ({ close: `]${opening[1]}]` })),
    quoted('string', /\[(=*)\[/, (opening) => ({ close: `]${opening[1]}]` })),
    DOUBLE_QUOTED,
    escapedString("'", { isOneLine: true }),
  ],
  marks: [...TAP_MARKS, mark(TODO, 'above', /\bpending\(/)],
};
