import { basename } from 'node:path';
import { memoize } from '../collections.ts';
import { blankOut, escapeRegExp } from '../text/strings.ts';
import type { Source } from './source.ts';

/** These count in a literal too, which may be interpolated or evaluated. */
const OWN_LINE = /__LINE__|\$\?LINE|\bline!\(|\bLINENO\b|(?:\bf_|\btb_|\bco_first)lineno/;
const LINE_DIRECTIVE = /^#\s*line \d/m;
// As in `e.lineno == 3`, `expect(e.line).toBe(3)` and `qr/at line 3/`.
const LINE_WORD = String.raw`\bline(?:_?no|_?number)?\b[^\w\n]{1,6}(?:\w+\()?`;

/** The last line that a test may know by its number, and the text that shows it. */
const lastCounted = memoize(({ file, scan, lines }: Source): { line: number; sign?: RegExpExecArray } => {
  const running = blankOut(scan.text, scan.comments);
  const sign = OWN_LINE.exec(running) ?? scan.language.callStack?.exec(scan.code) ?? LINE_DIRECTIVE.exec(scan.text);
  if (sign) return { line: lines.length, sign };
  const ownName = String.raw`${escapeRegExp(basename(file))}\\?:`;
  const mentions = running.matchAll(new RegExp(String.raw`(?:${LINE_WORD}|${ownName})(?<number>\d+)`, 'gi'));
  const counted = [...mentions].map((mention) => ({ line: Number(mention.groups?.number), sign: mention }));
  return counted.filter(({ line }) => line <= lines.length).sort((a, b) => b.line - a.line)[0] ?? { line: 0 };
});

/** Why a new line above this one may change what a test sees. */
export function guardOnLineNumbers(source: Source, line: number): string | undefined {
  const { line: last, sign } = lastCounted(source);
  if (!sign || line > last) return undefined;
  const evidence = `"${sign[0]}" in line ${source.scan.lineAt(sign.index)}`;
  return `the file may depend on its own line numbers (${evidence}); if it does not, write the link by hand`;
}
