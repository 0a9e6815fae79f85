import { LANGUAGES, type Language } from '../../language/languages.ts';
import { Scan } from '../../scan/scan.ts';

/** These marks count in any file at the start of a line, since a file's name need not tell its language. */
const MARK_AT_END = /(?:#{1,9}|\/{2,3}!?|\/\*[*!]{0,8}|<!--|--\[\[|-{2,9}(?: ?\|)?|;{1,9}|%{1,9}|\(\*{1,9}|\{-\|?)$/;
const OPENER = /^(?:[#;%]|\/[/*]|<!--|--\[\[|--|\(\*|\{-)/;
const COMMENT_LINE = /^\s*(?:#|\/\/|\/\*|\*\s|--|;)/;
const COMMON_MARKS = ['#', '//', '/*', '--', ';'];

const CLOSERS = new Map(LANGUAGES.flatMap(({ blockComments = [] }) => blockComments));

/** What ends the comment or docstring that a mark opens, if that is not the line's end. */
export function closerOf(marker: string): string | undefined {
  return CLOSERS.get(marker) ?? (/^["']{3}/.test(marker) ? marker : undefined);
}

/** A link counts in a here-document too, and after another language's mark, so there its line is read alone. */
function opensCommentInLine(line: string, at: number, language: Language): boolean {
  const scan = new Scan('', line, language);
  const comment = scan.commentAt(at);
  if (comment) return comment.from === at;
  // `;`, `--` and `//` are also code, in `a;`, `a--` and `http://`.
  return !scan.literalAt(at) && /\s/.test(line[at - 1]);
}

/** The comment that the text at `offset` is the very first thing in, and whether code stands before it. */
export function commentOpenedBefore(
  line: string,
  offset: number,
  language: Language,
  opensCommentInFile?: (column: number) => boolean,
): { marker: string; afterCode: boolean } | undefined {
  const prefix = line.slice(0, offset).trimEnd();
  if (prefix.trimStart() === '#') return { marker: '#', afterCode: false };
  const own = [...language.lineComments, ...(language.blockComments ?? []).map(([open]) => open)];
  const rare = own.find((mark) => prefix.endsWith(mark) && !OPENER.test(mark));
  const written = rare ?? MARK_AT_END.exec(prefix.slice(-11))?.[0];
  if (!written) return undefined;
  const marker = rare ?? OPENER.exec(written)![0];
  const start = prefix.length - written.length;
  const code = prefix.slice(0, start).trimStart();
  if (code === '') return { marker, afterCode: false };
  const marks = [...COMMON_MARKS, ...own];
  if (!marks.includes(marker)) return undefined;
  if (opensCommentInFile?.(start)) return { marker, afterCode: true };
  if (COMMENT_LINE.test(code) || !opensCommentInLine(line, start, language)) return undefined;
  const hash = marker === '#' ? -1 : line.search(/\s#\s/);
  return hash >= 0 && hash < start ? undefined : { marker, afterCode: true };
}

/** The offset where the words of a comment's further line start. */
export function continuationStart(line: string): number {
  return /^\s*(?:#+|\/\/+!?|\*(?![/)])|--+(?!>)|;+|(?:%+|[!'])(?=\s))?\s*/.exec(line)![0].length;
}
