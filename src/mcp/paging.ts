import { InputError } from '../problems/problem.ts';
import { printable } from '../text/printable.ts';
import { shorten } from '../text/strings.ts';

/** What a tool has to say. Every page has the `head`, and no item is split between two. */
export interface Answer {
  head: string[];
  items: string[][];
  /** Whether some of what was asked for was not done. */
  isError?: boolean;
}

const LONGEST = { page: 4000, line: 1000 };

const textOf = (lines: string[]): string => lines.map((line) => printable(shorten(line, LONGEST.line))).join('\n');

function pagesOf(items: string[]): string[][] {
  const pages: string[][] = [[]];
  let length = 0;
  for (const item of items) {
    if (length > 0 && length + item.length > LONGEST.page) {
      pages.push([]);
      length = 0;
    }
    pages[pages.length - 1].push(item);
    length += item.length + 1;
  }
  return pages;
}

/** Pages are counted from 1. */
export function pageOf({ head, items }: Answer, number: number): string {
  const pages = pagesOf(items.map(textOf));
  if (number > pages.length) throw new InputError(`there is no page ${number}; the last is ${pages.length}`);
  const foot = pages.length > 1 ? [`(page ${number} of ${pages.length})`] : [];
  return [...head.map((line) => textOf([line])), ...pages[number - 1], ...foot].join('\n');
}
