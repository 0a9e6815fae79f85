/** Where a link ends in the text that starts with its `L<`. */
export interface Extent {
  body: string;
  /** The offset after the closing bracket. */
  end: number;
  /** A guess gives way to a second line that closes the link. */
  sure: boolean;
}

const SIMPLE_LINK = /^L<[^<>]*>$/;
const CLOSING_QUOTES = new Map([
  ['"', '"'],
  ["'", "'"],
  ['“', '”'],
  ['‘', '’'],
]);

/** The offsets of each `>` that is outside quotes and pairs with no `<`. */
function freeClosers(text: string, from: number): number[] {
  const free: number[] = [];
  let depth = 0;
  const marks = /["'“‘<>]/g;
  for (marks.lastIndex = from; marks.test(text);) {
    const at = marks.lastIndex - 1;
    const char = text[at];
    const quote = CLOSING_QUOTES.get(char);
    if (quote && (at === from || /[\s/]/.test(text[at - 1]))) {
      marks.lastIndex = Math.max(at, text.indexOf(quote, at + 1)) + 1;
    } else if (char === '<' && !/^\s<=?\s/.test(text.slice(at - 1, at + 3))) {
      depth++;
    } else if (char === '>') {
      if (depth > 0) depth--;
      else free.push(at);
    }
  }
  return free;
}

/**
 * Keyphrases may hold `>`, and a remark may follow the link, so the end is the last free `>` where
 * that ends the line, and else the first that looks like an end rather than an operator.
 */
export function findExtent(text: string): Extent | undefined {
  if (SIMPLE_LINK.test(text)) return { body: text.slice(2, -1), end: text.length, sure: true };
  const brackets = /^L(<+)/.exec(text)![1].length;
  const from = 1 + brackets;
  const closer = '>'.repeat(brackets);
  const extent = (end: number, sure: boolean): Extent => ({ body: text.slice(from, end - brackets), end, sure });
  const ends = freeClosers(text, from)
    .map((at) => at + 1)
    .filter((end) => end - brackets >= from && text.endsWith(closer, end) && text[end] !== '>');

  if (ends.at(-1) === text.length) {
    const beforeComment = ends.find((end) => /^\s+(#|\/\/)\s/.test(text.slice(end)) && /\S/.test(text[end - 2]));
    return extent(beforeComment ?? text.length, true);
  }
  const clear = ends.find((end) => /[^\s=-]/.test(text[end - brackets - 1]) && /[\s.,;:)]/.test(text[end]));
  if (clear) return extent(clear, true);
  if (text.endsWith(closer) && text.length - brackets >= from) return extent(text.length, false);
  return ends.length > 0 ? extent(ends.at(-1)!, false) : undefined;
}
