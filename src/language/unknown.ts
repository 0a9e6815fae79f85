import { SLASH_COMMENTS, type Language } from './shared/language.ts';
import { DOUBLE_QUOTED, SINGLE_QUOTED } from './shared/quotes.ts';

/** For a file that the table lacks, the commonest marks count. */
export const UNKNOWN: Language = {
  ...SLASH_COMMENTS,
  name: 'text',
  extensions: [],
  isData: true,
  lineComments: ['#', '//', '--', ';'],
  forms: [DOUBLE_QUOTED, SINGLE_QUOTED],
};
