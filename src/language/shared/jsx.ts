import { endOf, matchAt, type Ending, type Reader } from './form.ts';
import { readQuote } from './quotes.ts';

const NEXT_IN_TEXT = /[<{]/g;
const SELF_CLOSING = /[^*]\/>/;
const NEXT_IN_TAG = /["'{<>]|\/[/*]/g;

/** The offset after a string, code, a comment or type arguments inside a tag. */
function skipInTag(reader: Reader, opening: RegExpExecArray): number {
  const from = endOf(opening);
  const [opener] = opening;
  if (opener === '{') return reader.skipCode(from, '}');
  if (opener === '<') return readQuote(reader, from, { open: '<', close: '>' }).to;
  const close = { '//': '\n', '/*': '*/' }[opener] ?? opener;
  return readQuote(reader, from, { close }).to;
}

/** The offset after the tag that opens at an offset. */
function tagEnd(reader: Reader, from: number): number | undefined {
  let next = matchAt(NEXT_IN_TAG, reader.text, from + 1);
  while (next && next[0] !== '>') next = matchAt(NEXT_IN_TAG, reader.text, skipInTag(reader, next));
  return next && endOf(next);
}

/** Reads the element that opens at an offset, with all that is in it. */
export function readElement(reader: Reader, from: number): Ending {
  const { text } = reader;
  let depth = 0;
  let next = matchAt(NEXT_IN_TEXT, text, from);
  while (next) {
    const isTag = next[0] === '<';
    const to = isTag ? tagEnd(reader, next.index) : reader.skipCode(endOf(next), '}');
    if (to === undefined) break;
    if (isTag && text[next.index + 1] === '/') depth--;
    else if (isTag && !SELF_CLOSING.test(text.slice(to - 3, to))) depth++;
    if (depth === 0) return { to };
    next = matchAt(NEXT_IN_TEXT, text, to);
  }
  return { to: text.length, isUnclosed: true };
}
