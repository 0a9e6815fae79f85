import { HASH_COMMENTS, type Language } from './shared/language.ts';
import { DOUBLE_QUOTED, rawString, SINGLE_QUOTED, TRIPLE_QUOTED } from './shared/quotes.ts';

/** Formats whose comments start with `#`. */
export const DATA: Language = {
  ...HASH_COMMENTS,
  name: 'data',
  extensions: ['toml', 'yaml', 'yml', 'feature', 'r', 'tcl', 'cmake'],
  isData: true,
  opening: /^---\s*$/,
  forms: [TRIPLE_QUOTED, rawString(/'{3}/, "'''"), DOUBLE_QUOTED, SINGLE_QUOTED],
};
