import { firstIndex } from '../collections.ts';
import { closingBracket } from '../text/brackets.ts';
import { InertText } from './inert.ts';
import { languageOf, type Language } from './languages.ts';
import { tokensOf, type Token } from './tokens.ts';

/** What would end the comment or docstring at an offset, or change the code, if it were written there. */
function hazardsAt(tokens: Token[], offset: number, text: string, language: Language): string[] {
  const token = tokens.at(firstIndex(tokens, ({ to }) => to > offset));
  const around = token && token.from <= offset ? token : undefined;
  const hazards = ['\u2028', '\u2029', ...(language.commentHazards ?? [])];
  if (around?.kind === 'string') return [...hazards, text.substr(around.from, 3), '\\'];
  if (around?.kind !== 'block') return hazards;
  // Some languages nest their comments, so an opener is as bad.
  return [...hazards, ...language.blockComments!.find(([open]) => text.startsWith(open, around.from))!];
}

/** Gives the hazards at each line and column of one text. */
export function hazardFinder(file: string, text: string): (place: { line: number; column: number }) => string[] {
  const language = languageOf(file, text);
  const tokens = language.hasPod ? [] : tokensOf(text, language);
  const starts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const inert = new InertText(text, language);
  return ({ line, column }) => {
    const offset = starts[line - 1] + column;
    const embedded = language.hasPod ? inert.rangeAt(offset) : undefined;
    const bracket = embedded && /^#[`|=](.)\1*/.exec(text.substr(embedded.from, 20))?.[0].slice(2);
    if (bracket) return [bracket, closingBracket(bracket[0])!.repeat(bracket.length)];
    return hazardsAt(tokens, offset, text, language);
  };
}

export function hazardIn(text: string, hazards: string[]): string | undefined {
  return hazards.find((hazard) => text.includes(hazard));
}
