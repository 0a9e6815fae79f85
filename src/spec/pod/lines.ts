/** A Pod file's lines without their trailing blanks, which never count. A no-break space is text. */
export function podLines(text: string): string[] {
  const lines = text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    let end = line.length;
    while (end > 0 && (line.charCodeAt(end - 1) === 32 || line.charCodeAt(end - 1) === 9)) end--;
    if (end < line.length) lines[index] = line.slice(0, end);
  }
  return lines;
}

/** Headings deeper than HTML has are shown at its deepest level. */
export function headingDepth(level: string): 1 | 2 | 3 | 4 | 5 | 6 {
  return Math.min(6, Math.max(1, Number(level) || 1)) as 1;
}
