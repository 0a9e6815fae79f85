import { whole } from './shared/form.ts';
import type { Language } from './shared/language.ts';
import { DOUBLE_QUOTED } from './shared/quotes.ts';

/** TeX and Prolog have the same comments. */
export const ERLANG: Language = {
  name: 'erlang',
  extensions: ['erl', 'hrl', 'tex', 'pro'],
  interpreter: /escript/,
  lineComments: ['%'],
  forms: [whole('code', /\$"/), DOUBLE_QUOTED],
};
