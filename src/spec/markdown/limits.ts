import { sum } from '../../collections.ts';
import { checkDepth, excess, LIMITS } from '../../problems/limits.ts';
import { InputError } from '../../problems/problem.ts';
import { countLines, indentOf, splitLines } from '../../text/strings.ts';

const CONTAINER = /[ \t]{0,400}(?:>|(?:[-+*]|\d{1,9}[.)])(?=[ \t]))/y;
const FENCE = /^\s*(```+|~~~+)[^`]*$/;
/** What may start a cell or an inline node. */
const MARKS = /[*[\]`~<|&\\@$]|(?<![^\W_])_|_(?![^\W_])|www\.|:\/\//g;

function countMatches(pattern: RegExp, text: string): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

function countItems(text: string): number {
  return sum(splitLines(text), (line) => countMatches(CONTAINER, line));
}

/** The first of its limits that a text is past, in words. Code counts too, since only remark can tell it for sure. */
function excessOf(
  text: string,
  limits: Record<'characters' | 'lines' | 'marks' | 'items', number>,
): string | undefined {
  return (
    excess(text.length, limits.characters, 'characters') ??
    excess(countLines(text), limits.lines, 'lines') ??
    excess(countMatches(MARKS, text), limits.marks, 'inline marks') ??
    excess(countItems(text), limits.items, 'list items and quote marks')
  );
}

/** remark holds kilobytes for each mark in the text that it is given at once, and its time there grows with the square of the items. */
export function checkChunk(chunk: string, line: number): void {
  const fault = excessOf(chunk, LIMITS.markdownChunk);
  if (fault) throw new InputError(`a list, table or other block from here on has ${fault} for Markdown`, line);
}

/** remark's time grows with the square of a block's nesting and inline marks, so both are checked first. */
export function checkDocument(text: string): void {
  const fault = excessOf(text, LIMITS.markdownDocument);
  if (fault) throw new InputError(`it has ${fault} for Markdown`);
  let marks = 0;
  let fence: string | undefined;
  splitLines(text).forEach((line, index) => {
    const delimiter = FENCE.exec(line.trimStart())?.[1];
    if (delimiter && (!fence || delimiter.startsWith(fence))) fence = fence ? undefined : delimiter;
    if (fence || /^([-*_]) ?(\1 ?){0,500}$/.test(line)) return;

    const containers = countMatches(CONTAINER, line);
    const indent = containers > 0 ? indentOf(line) : 0;
    checkDepth(containers + Math.floor(indent / 4), 'lists and quotes', index + 1);

    if (/^(?:$|[-+*] |\d+[.)] |\||#+ |\[[^\]]{1,200}\]:)/.test(line.trim())) marks = 0;
    marks += 1 + countMatches(MARKS, line);
    if (marks > LIMITS.markdownParagraph) {
      throw new InputError(
        `a paragraph has more lines and inline marks than the limit of ${LIMITS.markdownParagraph}`,
        index + 1,
      );
    }
  });
}
