import { countOf } from '../../text/strings.ts';

// By perlpodspec a heading goes on to the next blank line. But people also start its text right below it, and links
// were written to that text, so only a sign of wrapping joins a line to the heading.

/** Editors and formatters wrap at this column or a later one. */
const NARROWEST_WRAP = 70;
const MOST_FURTHER_LINES = 2;
const INDEX_ENTRIES = /^\s*X</;
const ONE_WORD = /^=\S+\s+\S+$/;
const ENDS_IN_MID_PHRASE = /(?:[,-]| (?:a|an|and|as|at|by|for|from|in|is|of|on|or|that|the|to|when|with))$/;
const STARTS_IN_MID_PHRASE = /^\p{Ll}/u;
const ENDS_AS_PROSE = /[.:;]$/;

function hasOpenCode(line: string): boolean {
  return (line.match(/[A-Z]</g)?.length ?? 0) > countOf('>', line);
}

function goesOn(line: string, next: string): boolean {
  const [word] = next.trim().split(' ', 1);
  if (hasOpenCode(line)) return true;
  if (ONE_WORD.test(line)) return false;
  // A long signature is often followed by its description.
  if (line.endsWith(')') && /^\p{Lu}/u.test(word)) return false;
  if (line.length + 1 + word.length > NARROWEST_WRAP || ENDS_IN_MID_PHRASE.test(line)) return true;
  return STARTS_IN_MID_PHRASE.test(next) && !ENDS_AS_PROSE.test(next);
}

/** How many lines of a paragraph that starts with a heading's command are that heading. */
export function linesOfHeading(lines: string[]): number {
  const below = lines.slice(1);
  const further = below.slice(0, below.findLastIndex((line) => !INDEX_ENTRIES.test(line)) + 1);
  if (further.length > MOST_FURTHER_LINES) return 1;
  const isWrapped = further.every((next, index) => !next.startsWith('=') && goesOn(lines[index], next));
  return isWrapped ? 1 + further.length : 1;
}
