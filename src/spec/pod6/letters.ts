/**
 * A pattern with `\p{L}` and `\p{N}` in its classes. Those are slow to compile, so text in ASCII gets a
 * form without them, and each form is compiled when it is first needed.
 */
export function withLetters(pattern: string, flags = ''): (text: string) => RegExp {
  let ascii: RegExp | undefined;
  let unicode: RegExp | undefined;
  return (text) =>
    /[^\0-\x7f]/.test(text)
      ? (unicode ??= new RegExp(pattern, `u${flags}`))
      : (ascii ??= new RegExp(pattern.replaceAll('\\p{L}', 'a-zA-Z').replaceAll('\\p{N}', '\\d'), flags));
}
