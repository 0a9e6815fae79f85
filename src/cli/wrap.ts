import { wrapAnsi } from 'fast-wrap-ansi';
import { printable } from '../text/printable.ts';
import type { Terminal } from './terminal.ts';

const STYLES = { bold: 1, faint: 2 };
const [RED, GREEN] = [31, 32];
const DIFF_MARK = /\[-.*?-\]|\{\+.*?\+\}/g;
const [NARROWEST, USUAL_WIDTH, WIDEST] = [30, 80, 110];

export type Style = keyof typeof STYLES;

function coloured(text: string, style?: Style): string {
  if (style) return `\x1b[${STYLES[style]}m${text}\x1b[22m`;
  return text.replace(DIFF_MARK, (marked) => `\x1b[${marked.startsWith('[') ? RED : GREEN}m${marked}\x1b[39m`);
}

/** A text for a question, filled to the terminal's width. Without a style, the marks of a word diff get colours. */
export function wrapped(terminal: Terminal, text: string, indent: number, style?: Style): string {
  const shown = terminal.coloured ? coloured(printable(text), style) : printable(text);
  const width = Math.max(NARROWEST, Math.min(process.stderr.columns || USUAL_WIDTH, WIDEST) - indent - 1);
  // A CI runner would obey a line that starts with two colons.
  const lines = wrapAnsi(shown, width).replace(/^(?=::)/gm, '\\');
  return lines.replace(/^/gm, ' '.repeat(indent));
}
