const BARE_KEYPHRASE = /\S+/g;
const QUOTE = /["'“„‘]/;
const ONE_QUOTED = /^"[^"]+"$/;
const KEYPHRASE = /"([^"]+)"|'([^']+)'|[“„"](.+?)[”“"]|‘(.+?)’(?!\w)|(\S+)/g;

export function splitKeyphrases(pattern: string): string[] {
  if (!QUOTE.test(pattern)) return pattern.match(BARE_KEYPHRASE) ?? [];
  if (ONE_QUOTED.test(pattern)) return [pattern.slice(1, -1)];
  return Array.from(pattern.matchAll(KEYPHRASE), (match) => match[1] ?? match[2] ?? match[3] ?? match[4] ?? match[5]);
}
