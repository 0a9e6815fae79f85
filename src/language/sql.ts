import { SLASH_COMMENTS, type Language } from './shared/language.ts';
import { mark, SKIP, TODO } from './shared/marks.ts';
import { DOUBLE_QUOTED, quoted, rawString } from './shared/quotes.ts';

export const SQL: Language = {
  ...SLASH_COMMENTS,
  name: 'sql',
  grammar: 'sql',
  extensions: ['sql'],
  lineComments: ['--'],
  forms: [quoted('string', /\$(?:[a-zA-Z_]\w*)?\$/, ([close]) => ({ close })), rawString(/'/, "'"), DOUBLE_QUOTED],
  marks: [mark(SKIP, 'above', /\bskip\(/), mark(TODO, 'above', /\btodo(?:_start)?\(/)],
};
