/** The lines that are not blank, one at a time, so that no number of blank ones costs memory. */
export function* filledLines(text: string): Generator<{ line: string; offset: number }> {
  const filled = /\S/g;
  for (let match = filled.exec(text); match; match = filled.exec(text)) {
    const offset = text.lastIndexOf('\n', match.index) + 1;
    const end = text.indexOf('\n', match.index);
    filled.lastIndex = end < 0 ? text.length : end;
    yield { line: text.slice(offset, filled.lastIndex), offset };
  }
}
