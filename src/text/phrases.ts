/** English words that only tie others together, so that a phrase which ends in one is cut short. */
export const FUNCTION_WORDS = new Set(
  'a an and are as at be by can for if in is it may not of on or that the this to with you'.split(' '),
);
const LOOSE_ENDS = new Set([
  ...FUNCTION_WORDS,
  ...'but from has have into its must no shall should than their was when which will'.split(' '),
]);
/** English words that a rule on any subject may have, and that say nothing of it. */
export const EMPTY_WORDS = new Set([
  ...LOOSE_ENDS,
  ...[
    'about above after against along among around before below between down during off onto out over per since through',
    'under until upon via within without also although always because either else even ever however just least less more',
    'most neither never nor now once only otherwise rather still then though thus too unless very whether while yet',
    'all another any both each every few many much other own same some such here how there them these they those what',
    'where who whom whose why our your been being cannot could did does get gets had might need needs use used uses were',
    'would optional recommended required',
  ].flatMap((words) => words.split(' ')),
]);

const PARTNERS = new Map([...'()[]{}'].map((bracket, index, all) => [bracket, all[index ^ 1]]));
const CLAUSE_END = /\w[)"']?[.,;:!?]$|^(?:--|—|–)$/;
/** How many words a phrase may grow by at each end. */
const REACH = 6;
const STEPS = Array.from({ length: REACH + 1 }, (_, step) => step);

/** The offset of the first bracket that has no partner, or -1. */
export function strayBracketIn(text: string): number {
  const open: number[] = [];
  for (const { 0: bracket, index } of text.matchAll(/[()[\]{}]/g)) {
    if ('([{'.includes(bracket)) open.push(index);
    else if (text[open.pop() ?? -1] !== PARTNERS.get(bracket)) return index;
  }
  return open[0] ?? -1;
}

/** The longest part of a phrase that has no stray bracket. */
export function withoutStrayBrackets(phrase: string): string {
  let kept = phrase;
  for (let at; (at = strayBracketIn(kept)) >= 0;) kept = at > kept.length / 2 ? kept.slice(0, at) : kept.slice(at + 1);
  return kept.trim();
}

/** The words of a stretch, and those that it could grow by. */
function wordsAround(text: string, from: number, to: number): { word: string; from: number; to: number }[] {
  const start = Math.max(0, from - 200);
  const near = text.slice(start, to + 200);
  const pattern = /\S+/g;
  const words = [];
  for (let match, after = 0; after <= 2 * REACH && (match = pattern.exec(near));) {
    words.push({ word: match[0], from: start + match.index, to: start + pattern.lastIndex });
    if (start + match.index >= to) after++;
  }
  return words;
}

/** A stretch of a text as a person would quote it: from its clause's start, and not ending in mid-air. */
export function wholePhrase(text: string, from: number, to: number): string {
  const spans = wordsAround(text, from, to);
  let first = spans.findIndex((span) => span.to > from);
  let last = spans.findLastIndex((span) => span.from < to);
  if (first < 0 || last < first) return '';
  const endsClause = (index: number): boolean => index === spans.length - 1 || CLAUSE_END.test(spans[index].word);
  const opensClause = (index: number): boolean => index === 0 || endsClause(index - 1) || spans[index].word[0] === '(';

  first -= STEPS.find((step) => opensClause(first - step)) ?? 0;
  last +=
    STEPS.find((step) => endsClause(last + step)) ??
    STEPS.find((step) => endsClause(last + step) || !LOOSE_ENDS.has(spans[last + step].word.toLowerCase())) ??
    0;
  const upTo = (index: number): string => text.slice(spans[first].from, spans[index].to);
  last += STEPS.find((step) => last + step < spans.length && strayBracketIn(upTo(last + step)) < 0) ?? 0;
  return withoutStrayBrackets(upTo(last)).replace(/(?<=[\w)"'])[.,;:]$/, '');
}
