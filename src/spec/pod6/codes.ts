import { checkDepth } from '../../problems/limits.ts';
import { CodeBuilder, runLength, skipSpace, type FormattingCode, type Piece } from '../pod/codes.ts';
import type { InlineSettings } from '../tree.ts';

interface OpenCode extends FormattingCode {
  /** Plain opening brackets inside, which the same number of closing ones must balance. */
  balance: number;
  /** The letters that start a code inside this one. */
  allows: string;
}

/** These codes are new in RakuDoc v2, so in older text, as in `IO<a>`, they may be the end of a word. */
const NEW_LETTERS = 'HJOWΔ';
const LETTERS = `ABCDEFIKLMNPRSTUVXZ${NEW_LETTERS}`;
const VERBATIM = 'CVMEAZP';
const RETRIES = 8;

/** How to read a code that did not close: first ignoring the brackets inside it, then as plain text. */
type Fallbacks = Map<number, 'unbalanced' | 'text'>;

function scan(source: string, line: number, settings: InlineSettings, fallbacks: Fallbacks): CodeBuilder<OpenCode> {
  const builder = new CodeBuilder<OpenCode>(source, line);
  const marks = /[<>«»]/g;

  function enter(at: number, run: number): void {
    const letter = source[at - 1];
    const fallback = fallbacks.get(at - 1);
    const count = fallback ? 1 : run;
    const opener = source[at].repeat(count);
    const closer = (source[at] === '<' ? '>' : '»').repeat(count);
    const inherited = builder.innermost?.allows ?? settings.allow ?? LETTERS;
    const allows = VERBATIM.includes(letter) ? (settings.allowInside?.[letter] ?? '') : inherited;
    marks.lastIndex = opener === '<' ? at + 1 : skipSpace(source, at + count);
    const balance = fallback ? -Infinity : 0;
    builder.enter({ letter, opener, closer, offset: at - 1, children: [], balance, allows }, marks.lastIndex);
  }

  while (marks.test(source)) {
    const at = marks.lastIndex - 1;
    const code = builder.innermost;
    const isOpener = source[at] === '<' || source[at] === '«';
    const allowed = code?.allows ?? settings.allow ?? LETTERS;
    const endsWord = NEW_LETTERS.includes(source[at - 1]) && /[A-Z$@%&]/.test(source[at - 2] ?? '');
    if (isOpener && at > 0 && !endsWord && allowed.includes(source[at - 1]) && fallbacks.get(at - 1) !== 'text') {
      enter(at, runLength(source, at));
    } else if (code && source[at] === code.opener[0]) {
      code.balance++;
    } else if (code && source[at] === code.closer[0]) {
      const { length } = code.closer;
      const closes = source.startsWith(code.closer, at);
      // With several brackets, an inner `<` may stand alone, so it takes only a `>` that is to spare.
      if (code.balance > 0 && (length === 1 || !closes || source[at + length] === source[at])) {
        code.balance--;
      } else if (closes) {
        marks.lastIndex = at + length;
        builder.leave(code.opener === '<' ? at : skipSpace(source, at, -1), marks.lastIndex);
      }
    }
  }
  return builder;
}

/** By S26: brackets inside a code are balanced, and `C<>` and `V<>` hold no other codes. */
export function scanCodes(
  source: string,
  line: number,
  settings: InlineSettings,
): { pieces: Piece[]; unclosed: number[] } {
  const fallbacks: Fallbacks = new Map();
  for (let attempt = 0; ; attempt++) {
    const builder = scan(source, line, settings, fallbacks);
    const stuck = builder.innermost;
    checkDepth(stuck?.balance ?? 0, 'formatting codes', line);
    if (!stuck || attempt === RETRIES) {
      const asText = [...fallbacks].filter(([, fallback]) => fallback === 'text').map(([offset]) => offset);
      return { pieces: builder.finish(), unclosed: [...asText, ...builder.open.map(({ offset }) => offset)] };
    }
    fallbacks.set(stuck.offset, fallbacks.has(stuck.offset) ? 'text' : 'unbalanced');
  }
}
