import { blankOut } from '../text/strings.ts';
import { InertText } from './inert.ts';
import type { Language } from './languages.ts';
import { tokensOf, type Token } from './tokens.ts';

/** A test's code with all else blank and every offset as it was. A string keeps its first and last character. */
export interface Masked {
  text: string;
  code: string;
  tokens: Token[];
}

export function mask(text: string, language: Language): Masked {
  const live = language.hasPod ? new InertText(text, language).blanked() : text;
  const tokens = tokensOf(live, language);
  const ranges = tokens.map(({ kind, from, to }) =>
    kind === 'string' ? { from: from + 1, to: to - 1 } : { from, to },
  );
  return { text, code: blankOut(live, ranges), tokens };
}
