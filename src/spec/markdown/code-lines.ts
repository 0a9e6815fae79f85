import { expandTabs, indentOf } from '../../text/strings.ts';
import type { SourceLine } from './includes.ts';

export const FENCE = /^[\s>]*(?:(?:[-+*]|\d+[.)]) +)?(`{3,}(?!.*`)|~{3,})(.*)/;
const CODE_INDENT = 4;
const LIST_MARK = /^ *(?:[-+*]|\d{1,9}[.)]) {1,4}(?=\S)/;
/** What is indented below a footnote, a definition or an element that holds Markdown is its content. */
const OTHER_HOLDER = /^ *(?:\[\^[^\]]+\]:|: |<\w+[^<>]* markdown\b)/;
const HEADING = /^ *#{1,6} /;

/** For each line, whether it belongs to a fenced block of code. */
export function fencedLines(lines: SourceLine[]): boolean[] {
  let open: string | undefined;
  return lines.map(({ text }) => {
    const [, fence, info] = FENCE.exec(text) ?? [];
    if (open === undefined) {
      open = fence;
      return open !== undefined;
    }
    if (fence?.startsWith(open) && info.trim() === '') open = undefined;
    return true;
  });
}

/** For each line, whether it is fenced, or indented as code within the list item that has it. */
export function codeLines(lines: SourceLine[], isFenced: boolean[]): boolean[] {
  /** The columns where the text of the open items starts. */
  const margins: number[] = [];
  let isInParagraph = false;
  return lines.map((line, index) => {
    const text = expandTabs(line.text);
    if (text.trim() === '') {
      isInParagraph = false;
      return isFenced[index];
    }
    const indent = indentOf(text);
    const mark = LIST_MARK.exec(text)?.[0];
    if (!isInParagraph || mark) while (indent < (margins.at(-1) ?? 0)) margins.pop();
    if (!isInParagraph && indent >= (margins.at(-1) ?? 0) + CODE_INDENT) return true;
    if (mark) margins.push(mark.length);
    else if (OTHER_HOLDER.test(text)) margins.push(indent + CODE_INDENT);
    isInParagraph = !isFenced[index] && !HEADING.test(text);
    return isFenced[index];
  });
}
