const BLANK_LINES = /(?:[ \t]*(?:\n|$))*/y;
const PARAGRAPH_END = /\n(?=[ \t]*(?:\n|$)|=head\d|=cut\b)/g;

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
