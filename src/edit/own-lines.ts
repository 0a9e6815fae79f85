import { basename } from 'node:path';
import { memoize } from '../collections.ts';
import { blankOut, escapeRegExp } from '../text/strings.ts';
import type { Source } from './source.ts';

/** These count in a literal too, which may be interpolated or evaluated. */
const OWN_LINE = /__LINE__|\$\?LINE|\bline!\(|\bLINENO\b|(?:\bf_|\btb_|\bco_first)lineno/;
/** In a literal these are only words. */
const CALL_STACK = /\b(?:caller|callframe|backtrace|runtime\.Caller)\b/;
const LINE_DIRECTIVE = /^#\s*line \d/m;
// As in `e.lineno == 3`, `expect(e.line).toBe(3)` and `qr/at line 3/`.
const LINE_WORD = String.raw`\bline(?:_?no|_?number)?\b[^\w\n]{1,6}(?:\w+\()?`;

/** The last line that a test may know by its number, which a new line above would change. 0 for none. */
export const lastCountedLine = memoize(({ file, scan, lines }: Source): number => {
  const running = blankOut(scan.text, scan.comments);
  if (OWN_LINE.test(running) || CALL_STACK.test(scan.code) || LINE_DIRECTIVE.test(scan.text)) return lines.length;
  const ownName = String.raw`${escapeRegExp(basename(file))}\\?:`;
  const mentions = running.matchAll(new RegExp(String.raw`(?:${LINE_WORD}|${ownName})(?<number>\d+)`, 'gi'));
  const numbers = [...mentions].map(({ groups }) => Number(groups?.number));
  return numbers.filter((number) => number <= lines.length).reduce((a, b) => Math.max(a, b), 0);
});
