import type { Source } from './source.ts';

/** Many editors and some compilers end a line at these. */
const LINE_SEPARATORS = ['\u2028', '\u2029'];
const INTERPOLATORS = ['$', '@', '{'];

/** What would end the comment or the string at an offset, or change the code, if it were written there. */
export function hazardsAt({ lexer, language }: Source, offset: number): string[] {
  const hazards = [...LINE_SEPARATORS, ...(language.commentHazards ?? [])];
  const { kind, opener = '', closer = opener, form } = lexer.tokenAt(offset) ?? {};
  // Some languages nest their comments, so an opener is as bad. In Raku, that is the brackets after "#`".
  if (kind === 'block') return [...hazards, opener.replace(/^#[`|=](?=.)/, ''), closer];
  if (kind === 'docstring' || kind === 'string')
    return [...hazards, closer, '\\', ...(form?.hole ? INTERPOLATORS : [])];
  return hazards;
}
