import { whole } from './shared/form.ts';
import type { Language } from './shared/language.ts';
import { mark, SKIP } from './shared/marks.ts';
import { escapedString, quoted } from './shared/quotes.ts';

export const LISP: Language = {
  name: 'lisp',
  grammar: 'scheme',
  extensions: ['scm', 'lisp', 'el', 'clj', 'rkt'],
  lineComments: [';'],
  forms: [
    quoted('block', /#\|/, { open: '#|', close: '|#' }),
    // A character, such as `#\"`.
    whole('code', /\\./),
    escapedString('"'),
  ],
  marks: [mark(SKIP, 'above', /\((?:test-|ert-)?skip[\s)]/)],
};
