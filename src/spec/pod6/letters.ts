import { isAsciiText } from '../../input/text.ts';

export const IDENTIFIER = String.raw`[\p{L}_][\p{L}\p{N}_'-]*`;

/**
 * A pattern with `\p{L}` and `\p{N}` in its classes. Those are slow to compile, so text in ASCII gets a
 * form without them, and each form is compiled when it is first needed.
 */
export function withLetters(pattern: string, flags = ''): (text: string) => RegExp {
  let ascii: RegExp | undefined;
  let unicode: RegExp | undefined;
  return (text) =>
    isAsciiText(text)
      ? (ascii ??= new RegExp(pattern.replaceAll('\\p{L}', 'a-zA-Z').replaceAll('\\p{N}', '\\d'), flags))
      : (unicode ??= new RegExp(pattern, `u${flags}`));
}
