import type { ElementContent } from 'hast';
import type { Position } from 'unist';
import { countOf, indentOf } from '../../text/strings.ts';
import { firstLineOf, lastLineOf } from '../tree.ts';
import { isBlank } from './elements.ts';

export function linesBetween(from: number, to: number): Position {
  return { start: { line: from, column: 1 }, end: { line: to, column: 1 } };
}

/** The line for text that an element's attribute or name implies. */
export function startOf(node: ElementContent): Position | undefined {
  return node.position && linesBetween(firstLineOf(node), firstLineOf(node));
}

function firstShownLine(node: ElementContent): number {
  const blankLines = node.type === 'text' ? countOf('\n', node.value, 0, indentOf(node.value)) : 0;
  return firstLineOf(node) + blankLines;
}

function lastShownLine(node: ElementContent): number {
  if (node.type !== 'text') return lastLineOf(node);
  // An entity can add a line end to the text, but none to the file.
  return Math.min(firstLineOf(node) + countOf('\n', node.value.trimEnd()), lastLineOf(node));
}

/** Gives blocks their source lines, in the order of the text. */
export class Lines {
  /** For elements that the HTML parser made up, which have no lines of their own. */
  private reached: number;
  private readonly last: number;

  constructor(first: number, last: number) {
    this.reached = first;
    this.last = last;
  }

  reach(line: number): void {
    this.reached = line;
  }

  /** An element that is never closed would end after the last line. */
  between(from: number, to: number): Position {
    return linesBetween(Math.min(from, this.last), Math.min(Math.max(from, to), this.last));
  }

  /** The lines of some nodes, without the blank ones at their ends. */
  of(nodes: ElementContent[]): Position {
    const isShown = (node: ElementContent): boolean => node.position !== undefined && !isBlank(node);
    const first = nodes.find(isShown);
    const last = nodes.findLast(isShown);
    if (first) this.reach(firstShownLine(first));
    return this.between(this.reached, last ? lastShownLine(last) : this.reached);
  }
}
