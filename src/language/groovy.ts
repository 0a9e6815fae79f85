import { JAVA } from './java.ts';
import type { Language } from './shared/language.ts';
import { codeHole, ESCAPE, escapedString, quoted, SINGLE_QUOTED } from './shared/quotes.ts';

const INTERPOLATING = [ESCAPE, codeHole('${', '}')];

export const GROOVY: Language = {
  ...JAVA,
  name: 'groovy',
  extensions: ['groovy'],
  needsSemicolons: false,
  forms: [
    quoted('string', /"""|"/, ([close]) => ({ close, skips: INTERPOLATING, isOneLine: close === '"' })),
    escapedString("'''"),
    SINGLE_QUOTED,
  ],
};
