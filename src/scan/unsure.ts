import type { Unsure } from './parts.ts';
import type { Source } from './source.ts';

/** The parts of a text that may have been misread. */
export function findUnsure({ text, code, lexer, language }: Source): Unsure[] {
  const { firstStray } = code.brackets;
  const doubts = [...lexer.doubts];
  const doBracketsPair = language.brackets ?? language.tests;
  if (doBracketsPair && firstStray !== undefined)
    doubts.push({ from: firstStray, to: text.length, reason: 'a bracket has no partner' });
  if (doubts.length === 0) return [];

  // One misread quote swaps code and text from there on, and that may show only much further down.
  const suspect = lexer
    .all()
    .find(({ kind, from, to }) => (kind === 'string' || kind === 'pattern') && text.slice(from, to).includes('\n'));
  return doubts
    .sort((a, b) => a.from - b.from)
    .map(({ from, to, reason }) => ({
      from: to === text.length ? Math.min(from, suspect?.from ?? from) : from,
      to,
      reason: `${reason} on line ${code.lineAt(from)}`,
    }));
}
