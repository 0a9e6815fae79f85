import { commentIn } from '../language/languages.ts';
import { hasCode, type Source } from './source.ts';

function needsBlankLine(source: Source, line: number, indent: string): boolean {
  const { scan, lines } = source;
  const place = scan.language.layout?.blankLine;
  if (!place || line === 1 || !hasCode(source, line - 1)) return false;
  if (place === 'at margin') return indent === '';
  const lastCharacter = scan.lineStart(line - 1) + lines[line - 2].trimEnd().length - 1;
  return scan.commentAt(lastCharacter) !== undefined;
}

/** The lines that hold some links for the test at `testLine`, to go above `line`. Each has its line end. */
export function commentLines(source: Source, testLine: number, line: number, links: string[]): string {
  const { language } = source.scan;
  const indent = source.lines[testLine - 1].replace(/[^ \t].*/s, '');
  const lines = links.map((link) => indent + commentIn(language, link));
  if (needsBlankLine(source, line, indent)) lines.unshift('');
  const isAboveDirective = indent === '' && language.layout?.directive?.test(source.lines[line - 1]);
  if (isAboveDirective) lines.push(commentIn(language, '').trimEnd());
  return lines.map((text) => `${text}\n`).join('');
}

/** Whether a comment above a line would part lines that the formatter has lined up, so that it would space them anew. */
export function partsColumn({ lines, scan }: Source, line: number): boolean {
  const gapIn = (text: string): string | undefined => scan.language.layout?.column?.exec(text)?.groups?.gap;
  const gapsOfRun = (from: number, step: number): string[] => {
    const gap = gapIn(lines[from - 1] ?? '');
    return gap === undefined ? [] : [gap, ...gapsOfRun(from + step, step)];
  };
  const above = gapsOfRun(line - 1, -1);
  const below = gapsOfRun(line, 1);
  return above.length > 0 && below.length > 0 && [...above, ...below].some((gap) => gap !== ' ');
}
