import { diffArrays } from 'diff';
import { quotedText } from '../match/quote.ts';
import { quotedPhrases } from '../match/tolerance.ts';
import type { Place } from '../match/verdict.ts';
import { ruleDiff } from '../rule/changes.ts';
import { ruleAt } from '../rule/rule.ts';
import { isSameRule, shownText, type RuleText } from '../rule/sameness.ts';
import type { Address } from '../syntax/link.ts';
import { shorten, squeeze } from '../text/strings.ts';
import { wordDiff } from '../text/word-diff.ts';
import { counterpart, textFor } from './counterpart.ts';
import { findSameWords } from './same-words.ts';

/** How a place differs from what a link stood for. */
export interface Change {
  /** Words, with `[-removed-]` and `{+added+}` ones marked. */
  diff: string;
  /** Such as `Perl 6 → Raku`, where a short replacement or two are all of it. */
  replacement?: string;
}

const WORD_OR_SIGN = /\s*(?:[\p{L}\p{N}_]+|\S)/gu;
const LONGEST_REPLACEMENT = 4;
const MOST_REPLACEMENTS = 2;
const MOST_EDITS = 200;
const LONGEST_DIFF = 500;
const LONGEST_EXCERPT = 80;

/** Each run of words that gave way to another. Words that only came or went are shown with the one before them. */
function replacementsBetween(before: string, after: string): [was: string[], now: string[]][] {
  const [old, current] = [before, after].map((text) => text.match(WORD_OR_SIGN) ?? []);
  const comparator = (a: string, b: string): boolean => a.trim() === b.trim();
  const parts = diffArrays<string>(old, current, { comparator, maxEditLength: MOST_EDITS });
  if (!parts) return [[old, current]];
  const replacements: [string[], string[]][] = [];
  for (const [index, { value, added, removed }] of parts.entries()) {
    const [previous, next] = [parts[index - 1], parts.at(index + 1)];
    const wordBefore = index === 0 ? [] : previous.value.slice(-1);
    if (removed && next?.added) replacements.push([value, next.value]);
    else if (removed) replacements.push([[...wordBefore, ...value], wordBefore]);
    else if (added && !previous?.removed) replacements.push([wordBefore, [...wordBefore, ...value]]);
  }
  return replacements;
}

function replacementLabel(before: string, after: string): string | undefined {
  const replacements = replacementsBetween(before, after);
  const isShort = replacements.flat().every(({ length }) => length > 0 && length <= LONGEST_REPLACEMENT);
  const labels = new Set(replacements.map((sides) => sides.map((words) => squeeze(words.join('')).trim()).join(' → ')));
  return isShort && labels.size > 0 && labels.size <= MOST_REPLACEMENTS ? [...labels].sort().join(' and ') : undefined;
}

/** Undefined where the place has the same rule. */
export function changeOfRule(old: RuleText, place: Place): Change | undefined {
  const rule = ruleAt(place);
  if (isSameRule(old, rule)) return undefined;
  const diff = shorten(ruleDiff(old, rule), LONGEST_DIFF);
  return { diff, replacement: replacementLabel(shownText(old), shownText(rule)) };
}

/** Where the old rule is not known, only the words that the link quotes can be compared. */
export function changeOfKeyphrases(address: Address, place: Place): Change | undefined {
  if (!place.paragraph || address.pattern === '') return undefined;
  const phrases = quotedPhrases(address, place.document);
  const quote = phrases.join(' ');
  const text = place.quoted ? quotedText(place, quote) : textFor(address, place);
  if (findSameWords(phrases, text)) return undefined;
  const stretch = place.quoted ? { from: 0, to: text.length } : counterpart(quote, text);
  if (!stretch) return { diff: wordDiff(quote, shorten(text, LONGEST_EXCERPT)) };
  const now = text.slice(stretch.from, stretch.to);
  return { diff: wordDiff(quote, now), replacement: replacementLabel(quote, now) };
}
