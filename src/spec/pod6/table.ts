import type { TableRow } from 'mdast';
import { firstIndex } from '../../collections.ts';
import { expandTabs } from '../../text/strings.ts';
import { linesAt, type InlineSettings } from '../tree.ts';
import { withoutComments } from './comments.ts';

interface TextLine {
  line: number;
  text: string;
}

const RULE = /^[\s|+]*[-=_]{2}[-=_|+\s]*$|^\s*$/;
const VISIBLE_SEPARATOR = /(?<=^|\s)[|+](?=\s|$)/;

function splitAtBars(texts: string[]): string[][] {
  // A `+` separates only in a line that has no `|`; elsewhere it is content.
  const rows = texts.map((text) =>
    text.split(/(?:^|\s)\|(?:\s|$)/.test(text) ? /(?<=^|\s)\|(?=\s|$)/ : VISIBLE_SEPARATOR),
  );
  const hasLeftBorder = texts.every((text) => /^\s*[|+]\s/.test(text));
  const hasRightBorder = texts.every((text) => /\s[|+]$/.test(text));
  return rows.map((cells) => cells.slice(hasLeftBorder ? 1 : 0, hasRightBorder ? -1 : undefined));
}

/** Columns start where text follows a gap of two or more that runs through every line. */
function splitAtGaps(texts: string[]): string[][] {
  const rows = texts.map((text) => [...text]);
  const filled: boolean[] = [];
  for (const row of rows) row.forEach((char, column) => (filled[column] ||= char !== ' '));
  const starts = filled.flatMap((isFilled, column) =>
    isFilled && !filled[column - 1] && !filled[column - 2] ? [column] : [],
  );
  if (starts.length === 1) return texts.map((text) => text.trim().split(/ {2,}/));
  return rows.map((row) =>
    starts
      .slice(
        0,
        firstIndex(starts, (start) => start >= row.length),
      )
      .map((start, index) => row.slice(start, starts[index + 1]).join('')),
  );
}

/** Runs of text lines, and the rule (empty for a blank line) between each two. */
function splitAtRules(content: TextLine[]): { groups: TextLine[][]; rules: string[] } {
  const groups: TextLine[][] = [];
  const rules: string[] = [];
  let rule: string | undefined = '';
  for (const line of content) {
    if (RULE.test(line.text.trim())) {
      rule = /[-=_]/.exec(line.text)?.[0] ?? rule ?? '';
      continue;
    }
    if (rule !== undefined && groups.push([]) > 1) rules.push(rule);
    groups.at(-1)!.push(line);
    rule = undefined;
  }
  return { groups, rules };
}

/** The rows of a table whose text is `texts`, starting on line `textLine`. */
export function parseTable(
  texts: string[],
  textLine: number,
  lines: string[],
  inline: InlineSettings,
): { rows: TableRow[]; hasHeader: boolean } {
  const { groups, rules } = splitAtRules(
    withoutComments(texts.map((text, index) => ({ line: textLine + index, text: expandTabs(text) }))),
  );
  const content = groups.flat();
  const withBars = content.filter(({ text }) => VISIBLE_SEPARATOR.test(text.trim().slice(1))).length;
  const split = (withBars * 2 > content.length ? splitAtBars : splitAtGaps)(content.map(({ text }) => text));
  const cellsOf = new Map(content.map((line, index) => [line, split[index]]));

  const hasHeader = rules.length === 1 || (rules.length > 1 && rules[0] !== rules[1]);
  // With rules between all rows a row may have several lines; else only the header may.
  const rowLines =
    rules.length > 1
      ? groups
      : groups.flatMap((group, index) => (hasHeader && index === 0 ? [group] : group.map((line) => [line])));

  const rows = rowLines.map((group): TableRow => {
    const position = linesAt(lines, group[0].line, group.at(-1)!.line);
    const cells: string[] = [];
    for (const line of group) {
      cellsOf.get(line)!.forEach((cell, column) => (cells[column] = `${cells[column] ?? ''} ${cell.trim()}`.trim()));
    }
    return {
      type: 'tableRow',
      position,
      data: { source: group.map(({ text }) => text).join('\n') },
      children: cells.map((cell) => ({
        type: 'tableCell',
        children: [],
        position,
        data: { source: cell.replace(/\\([|+])/g, '$1'), inline },
      })),
    };
  });
  return { rows, hasHeader };
}
