import { countOf } from '../../text/strings.ts';
import { endOf, matchAt, type Ending, type Form, type Reader } from './form.ts';

/** Whether a value or an operator comes next, by the code before it. */
export interface Expectation {
  isValue: boolean;
  isSure: boolean;
}

export const VALUE: Expectation = { isValue: true, isSure: true };
export const OPERATOR: Expectation = { isValue: false, isSure: true };

/** After a bare word, `split /,/` has a value and `total / 2` an operator, but only the blanks suggest it. */
export function guessByBlanks(text: string, at: number): Expectation {
  const isValue = /\s[^\s][^\s=]/.test(text.slice(at - 1, at + 2));
  return { isValue, isSure: false };
}

const TO_NEXT_SLASH = /\/(?:[^/\\\n]|\\.){1,500}\//y;
const QUOTES = ['"', "'", '`'];
const MATTERS_IN_CODE = /["'`#()[\]{}]/;

/** A wrong guess harms only if the text up to the next slash means something as code. A lone quote may spoil all the rest. */
function doubtSlash(reader: Reader, at: number): void {
  const stretch = matchAt(TO_NEXT_SLASH, reader.text, at);
  if (!stretch || !MATTERS_IN_CODE.test(stretch[0])) return;
  const hasLoneQuote = QUOTES.some((quote) => countOf(quote, stretch[0]) % 2 === 1);
  const to = hasLoneQuote ? reader.text.length : endOf(stretch);
  reader.doubt(at, to, 'a slash may divide or start a pattern');
}

/** A regular expression between slashes, where a slash can also divide. */
export function slashPattern(
  start: RegExp,
  expectationAt: (reader: Reader, at: number) => Expectation,
  readBody: (reader: Reader, from: number) => Ending,
): Form {
  return {
    kind: 'pattern',
    start,
    read({ index }, reader) {
      const { isValue, isSure } = expectationAt(reader, index);
      if (!isSure) doubtSlash(reader, index);
      return isValue ? readBody(reader, index + 1) : undefined;
    },
  };
}

const FLAGS = /[a-z]+/y;

/** Takes in the letters after a pattern, which could else be read as `s` or `in`. */
export function withFlags({ text }: Reader, ending: Ending): Ending {
  const flags = matchAt(FLAGS, text, ending.to)?.[0];
  return flags ? { to: ending.to + flags.length, closer: `${ending.closer}${flags}` } : ending;
}
