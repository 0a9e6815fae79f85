import { checkDepth, LIMITS } from '../../input/limits.ts';
import { InputError } from '../../input/problem.ts';
import { indentOf } from '../../input/text.ts';

const CONTAINER = /[ \t]{0,400}(?:>|(?:[-+*]|\d{1,9}[.)])(?=[ \t]))/y;
const FENCE = /^\s*(```+|~~~+)[^`]*$/;
const MARKS = /[*[\]`~<|]|(?<![^\W_])_|_(?![^\W_])/g;

/** remark's time grows with the square of a block's nesting and inline marks, so both are checked first. */
export function checkMarkdownLimits(lines: string[]): void {
  if (lines.length > LIMITS.markdownLines)
    throw new InputError(`it has more lines than the limit of ${LIMITS.markdownLines} for Markdown`);
  let marks = 0;
  let fence: string | undefined;
  lines.forEach((line, index) => {
    const delimiter = FENCE.exec(line.trimStart())?.[1];
    if (delimiter && (!fence || delimiter.startsWith(fence))) fence = fence ? undefined : delimiter;
    if (fence || /^([-*_]) ?(\1 ?){0,500}$/.test(line)) return;

    let containers = 0;
    CONTAINER.lastIndex = 0;
    while (CONTAINER.test(line)) containers++;
    const indent = containers > 0 ? indentOf(line) : 0;
    checkDepth(containers + Math.floor(indent / 4), 'lists and quotes', index + 1);

    if (/^(?:$|[-+*] |\d+[.)] |\||#+ |\[[^\]]{1,200}\]:)/.test(line.trim())) marks = 0;
    marks += 1 + (line.match(MARKS)?.length ?? 0);
    if (marks > LIMITS.markdownMarks) {
      throw new InputError(
        `a paragraph has more lines and inline marks than the limit of ${LIMITS.markdownMarks}`,
        index + 1,
      );
    }
  });
}
