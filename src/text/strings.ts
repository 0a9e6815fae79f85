const NOT_ASCII = /[^\0-\x7f]/;
const BLANK_AT_LINE_END = /[ \t]\n/;
const LINE_BREAK = /\n[ \t]*/g;
const ODD_SPACE = /\s{2,}|[^\S ]/g;

/** Orders by code unit, so that output is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function comparePlaces(a: { file?: string; line?: number }, b: { file?: string; line?: number }): number {
  return compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0);
}

export function isAsciiText(text: string): boolean {
  return !NOT_ASCII.test(text);
}

/** The tables for this are slow to load, and ASCII needs none. */
export function normalized(text: string): string {
  return isAsciiText(text) ? text : text.normalize();
}

export function splitLines(text: string): string[] {
  const lines = text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

export function countOf(needle: string, text: string, from = 0, to = text.length): number {
  let count = 0;
  for (let at = text.indexOf(needle, from); at >= 0 && at < to; at = text.indexOf(needle, at + 1)) count++;
  return count;
}

export function countLines(text: string): number {
  return countOf('\n', text) + (text === '' || text.endsWith('\n') ? 0 : 1);
}

export function lineStartAt(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

export function lineEndAt(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

/** Gives the offsets where lines start, and keeps no index, so it must be asked for them in order. */
export function lineStartFinder(text: string): (line: number) => number {
  let [reached, start] = [1, 0];
  return (line) => {
    for (; reached < line; reached++) start = text.indexOf('\n', start) + 1;
    return start;
  };
}

export function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

export function withoutTrailingBlanks(text: string): string {
  const hasAny = BLANK_AT_LINE_END.test(text) || text.endsWith(' ') || text.endsWith('\t');
  return hasAny ? text.replace(/(?<![ \t])[ \t]+(?=\n|$)/g, '') : text;
}

/** Each line loses its indent and ends in a space, the last one too. */
export function joinLines(source: string): string {
  return `${source.includes('\n') ? source.replace(LINE_BREAK, ' ') : source} `;
}

export function squeeze(text: string): string {
  return text.replace(ODD_SPACE, ' ').trim();
}

export function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length).replace(/ \S{0,20}$|[\ud800-\udbff]$/, '')}…`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function expandTabs(line: string): string {
  if (!line.includes('\t')) return line;
  return line.split('\t').reduce((done, part) => done + ' '.repeat(8 - (done.length % 8)) + part);
}

/** A text with spaces in some ranges of it, and every offset and line as it was. */
export function blankOut(text: string, ranges: { from: number; to: number }[]): string {
  let done = '';
  let at = 0;
  for (const { from, to } of ranges) {
    done += text.slice(at, from) + text.slice(from, to).replace(/[^\n]+/g, (line) => ' '.repeat(line.length));
    at = to;
  }
  return done + text.slice(at);
}

/** Whether a text is some fixed parts in order, with anything between each two. */
export function fitsTemplate(text: string, parts: string[]): boolean {
  let at = 0;
  for (const [index, part] of parts.entries()) {
    const found = index === parts.length - 1 ? text.lastIndexOf(part) : text.indexOf(part, at);
    if (found < at || (index === 0 && found > 0)) return false;
    at = found + part.length;
  }
  return at === text.length;
}

export function withoutColours(text: string): string {
  // eslint-disable-next-line no-control-regex -- control characters are what is looked for
  return text.replace(/\x1b(?:\[[\d;?]*[a-zA-Z]|\(B)/g, '');
}

/** A table's lines, with the first column to the left and the others to the right. */
export function alignColumns(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((widest, cells) => Math.max(widest, cells[column].length), 0));
  return rows.map((cells) =>
    cells.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join('  '),
  );
}

export function escapeRegExp(text: string): string {
  return text.replace(/[^\w\s]/g, '\\$&');
}
