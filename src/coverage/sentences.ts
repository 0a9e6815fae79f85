import { indentOf, squeeze } from '../text/strings.ts';

export const LEVELS = ['MUST', 'SHOULD', 'MAY'] as const;
export type Level = (typeof LEVELS)[number];

const KEYWORD =
  /(?<![\w-])(?:(MUST|SHALL)(?: NOT)?|REQUIRED|(SHOULD(?: NOT)?|(?:NOT )?RECOMMENDED)|(MAY|OPTIONAL))(?![\w])/g;
const QUOTED = /"[^"]{1,200}"|“[^”]{1,200}”|(?<!\w)['‘][A-Z ]+['’]/g;
const SENTENCE_END = /(?<!\b(?:e\.g|i\.e|cf|vs|Sec|Fig|al|U\.[SK]))[.!?][)"'”’]*(?=\s+[^\s])/g;
/** A sentence with this many keywords is the one that explains them. */
const DEFINING = 5;

export const MAY_HAVE_KEYWORD = /MUST|SHALL|REQUIRED|SHOULD|RECOMMENDED|MAY|OPTIONAL/;

function levelOf(sentence: string): Level | undefined {
  const found = [...squeeze(sentence).replace(QUOTED, '').matchAll(KEYWORD)];
  if (new Set(found.map(([keyword]) => keyword)).size >= DEFINING) return undefined;
  const levels = found.map((match) => (match[3] ? 'MAY' : match[2] ? 'SHOULD' : 'MUST'));
  return LEVELS.find((level) => levels.includes(level));
}

/** The sentences of a text that have a keyword of BCP 14, with the strongest level in each. */
export function requirementsIn(text: string): { from: number; to: number; level: Level }[] {
  if (!MAY_HAVE_KEYWORD.test(text)) return [];
  const ends = [
    ...[...text.matchAll(SENTENCE_END)].map(({ 0: mark, index }) => index + mark.length),
    text.trimEnd().length,
  ];
  return ends.flatMap((to, index) => {
    const start = ends[index - 1] ?? 0;
    const sentence = text.slice(start, to);
    const level = levelOf(sentence);
    return level ? { from: start + indentOf(sentence), to, level } : [];
  });
}
