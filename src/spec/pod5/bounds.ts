const BLANK_LINES = /(?:[ \t]*(?:\n|$))*/y;
const PARAGRAPH_END = /\n(?=[ \t]*(?:\n|$)|=head\d|=cut\b)/g;
/** Matched backwards from an offset: the text of its paragraph so far, and the blank lines above that. */
const PARAGRAPH_SO_FAR = /(?<=(^|\n(?:[ \t]*\n)+)([^]*?))/y;

export const isIndent = (initial: string): boolean => initial === ' ' || initial === '\t';

export function nextVisibleLine(raw: string, from: number): number {
  BLANK_LINES.lastIndex = from;
  return BLANK_LINES.test(raw) ? BLANK_LINES.lastIndex : raw.length;
}

export function paragraphEnd(raw: string, start: number): number {
  PARAGRAPH_END.lastIndex = start;
  return PARAGRAPH_END.test(raw) ? PARAGRAPH_END.lastIndex - 1 : raw.length;
}

/** The end of a paragraph, or of a code block: an indented paragraph and all the indented ones after it. */
export function textEnd(raw: string, start: number): number {
  let end = paragraphEnd(raw, start);
  if (!isIndent(raw[start])) return end;
  for (let next; isIndent(raw.charAt((next = nextVisibleLine(raw, end))));) end = paragraphEnd(raw, next);
  return end;
}

/** The start of the paragraph or code block around an offset, in a text where only blank lines part them. */
export function textStart(raw: string, offset: number): number {
  for (let at = offset, code: number | undefined; ;) {
    PARAGRAPH_SO_FAR.lastIndex = at;
    const { 1: gap, 2: text } = PARAGRAPH_SO_FAR.exec(raw)!;
    const start = at - text.length;
    if (!isIndent(raw[start])) return code ?? start;
    if (gap === '') return start;
    code = start;
    at = start - gap.length;
  }
}
