const ASCII_PAIRS = '(){}[]<>';
const IRREGULAR_PAIRS = '«»‹›“”‘’［］｛｝⦍⦐⦏⦎〝〞';

/** The closer of any bracket that Raku pairs. */
export function closingBracket(opener: string): string | undefined {
  const pairs = ASCII_PAIRS + IRREGULAR_PAIRS;
  const known = pairs.indexOf(opener);
  if (known >= 0) return known % 2 === 0 ? pairs[known + 1] : undefined;
  if (!(opener > '\x7f')) return undefined;
  const next = String.fromCharCode(opener.charCodeAt(0) + 1);
  return /\p{Ps}\p{Pe}|\p{Pi}\p{Pf}|\p{Bidi_Mirrored}{2}/u.test(opener + next) ? next : undefined;
}

interface Bracketed {
  from: number;
  to: number;
  end: number;
}

/**
 * The span of the text in the brackets that open at `start`, and the offset after them. A repeated
 * opener, as in `{{ … }}`, is one bracket, and only brackets of the same length nest in it.
 */
export function bracketed(text: string, start: number): Bracketed | undefined {
  const opener = text[start] ?? ' ';
  const partner = closingBracket(opener);
  if (!partner) return undefined;
  let from = start;
  while (text.startsWith(opener, from)) from += opener.length;
  const open = text.slice(start, from);
  const close = partner.repeat(open.length);
  let nextOpen = text.indexOf(open, from);
  let depth = 1;
  for (let to = text.indexOf(close, from); to >= 0; to = text.indexOf(close, to + close.length)) {
    for (; nextOpen >= 0 && nextOpen < to; nextOpen = text.indexOf(open, nextOpen + open.length)) depth++;
    if (--depth === 0) return { from, to, end: to + close.length };
  }
  return undefined;
}
