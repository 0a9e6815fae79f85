import { CodeBuilder, isSpace, runLength, skipSpace, type FormattingCode, type Piece } from '../pod/codes.ts';

/**
 * By perlpodspec: `X<` ends at the first `>` that no inner code takes. Several brackets count only
 * with white space inside them, so `C<<a => 1>>` is the code `<a =`.
 */
export function scanCodes(source: string, line: number): { pieces: Piece[]; unclosed: FormattingCode[] } {
  const builder = new CodeBuilder(source, line);
  const marks = /[A-Z]<|>/g;
  while (marks.test(source)) {
    const at = marks.lastIndex - 1;
    if (source[at] === '<') {
      const brackets = runLength(source, at);
      const count = brackets > 1 && isSpace(source[at + brackets]) ? brackets : 1;
      const [opener, closer] = count > 1 ? [`${'<'.repeat(count)} `, ` ${'>'.repeat(count)}`] : ['<', '>'];
      marks.lastIndex = count > 1 ? skipSpace(source, at + count) : at + 1;
      builder.enter({ letter: source[at - 1], opener, closer, offset: at - 1, children: [] }, marks.lastIndex);
      continue;
    }
    const closer = builder.innermost?.closer;
    if (closer === '>') {
      builder.leave(at, at + 1);
    } else if (closer && isSpace(source[at - 1]) && source.startsWith(closer.slice(1), at)) {
      marks.lastIndex = at + closer.length - 1;
      builder.leave(skipSpace(source, at, -1), marks.lastIndex);
    }
  }
  for (const code of builder.open) code.closer = '';
  return { pieces: builder.finish(), unclosed: builder.open };
}
