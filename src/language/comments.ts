function opensComment(line: string, at: number, marker: string): boolean {
  if (!line.startsWith(marker, at)) return false;
  const before = line[at - 1] ?? ' ';
  if (marker === '#') return before !== '$';
  if (marker === '<!--') return true;
  // `;`, `--` and `//` are also code, in `a;`, `a--` and `http://`.
  return marker === '/*'
    ? !/[\w*.]/.test(before)
    : /[ \t\n]/.test(before) || (marker === '//' && /[;{})]/.test(before));
}

/** The offset of the first `marker` in a line that is outside its strings, or -1. */
export function commentStart(line: string, marker: string): number {
  const unclosed = new Set<string>();
  for (let at = 0; at < line.length; at++) {
    if (opensComment(line, at, marker)) return at;
    const quote = line[at];
    // An apostrophe after a letter is part of a name, and Lisp and Raku have lone quotes too.
    const opensString =
      quote === '"' || (quote === "'" && !/\w/.test(line[at - 1] ?? '')) || (quote === '`' && marker !== '#');
    if (!opensString || unclosed.has(quote)) continue;
    let end = at + 1;
    while (end < line.length && line[end] !== quote) end += line[end] === '\\' ? 2 : 1;
    if (end < line.length) at = end;
    else unclosed.add(quote);
  }
  return -1;
}

export function withoutComment(line: string, marker: string): string {
  const start = commentStart(line, marker);
  return start < 0 ? line : line.slice(0, start);
}
