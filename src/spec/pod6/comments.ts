const ONE_LINE = /^\s*(?:=comment(?:\s|$)|Z<[^<>]*>$)/;
const PARAGRAPH = /^\s*=for\s+comment\b/;
const OPENER = /^\s*=begin\s+comment\b/;
const CLOSER = /^\s*=end\s+comment\b/;

/** The lines of a table that are not commented out. There, `=comment` takes only its own line. */
export function withoutComments<Line extends { text: string }>(lines: Line[]): Line[] {
  const kept: Line[] = [];
  let isLast: ((text: string) => boolean) | undefined;
  for (const line of lines) {
    const { text } = line;
    if (isLast) isLast = isLast(text) ? undefined : isLast;
    else if (OPENER.test(text)) isLast = (later) => CLOSER.test(later);
    else if (PARAGRAPH.test(text)) isLast = (later) => later.trim() === '';
    else if (!ONE_LINE.test(text)) kept.push(line);
  }
  return kept;
}
