const WORD = /\w+/g;

function isWordAt(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || (code >= 48 && code <= 57) || code === 95;
}

/** The runs of word characters, which a keyphrase can match only whole. */
export function asciiWords(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** The first offset from `from` where a keyphrase stands, with a boundary at each end that is a word character. */
export function findKeyphrase(text: string, keyphrase: string, from: number): number {
  const startsWord = isWordAt(keyphrase, 0);
  const endsWord = isWordAt(keyphrase, keyphrase.length - 1);
  for (let at = text.indexOf(keyphrase, from); at >= 0; at = text.indexOf(keyphrase, at + 1)) {
    if (!(startsWord && isWordAt(text, at - 1)) && !(endsWord && isWordAt(text, at + keyphrase.length))) return at;
  }
  return -1;
}

/**
 * Whether the keyphrases stand in order, with a character between each two. The earliest place for
 * each leaves the most room for the rest, so the search never has to go back.
 */
export function holdsKeyphrases(text: string, keyphrases: readonly string[]): boolean {
  let from = 0;
  for (let index = 0; index < keyphrases.length; index++) {
    const keyphrase = keyphrases[index];
    const at = from > text.length ? -1 : findKeyphrase(text, keyphrase, from);
    if (at < 0) return false;
    from = at + keyphrase.length + 1;
  }
  return true;
}
