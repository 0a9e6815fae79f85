import { memoize } from '../collections.ts';

const searchOf = memoize((pattern: RegExp) => new RegExp(pattern.source, 'gm'));

/** Every match of one of a language's patterns, in which `^` is the start of a line. */
export function matchesOf(pattern: RegExp, text: string): RegExpExecArray[] {
  return [...text.matchAll(searchOf(pattern))];
}

/** The matches of some rules, in the text's order, and in the rules' order at one offset. */
export function matchesOfAll<Rule extends { pattern: RegExp }>(
  rules: Rule[],
  textFor: (rule: Rule) => string,
): { rule: Rule; match: RegExpExecArray }[] {
  return rules
    .flatMap((rule) => matchesOf(rule.pattern, textFor(rule)).map((match) => ({ rule, match })))
    .sort((a, b) => a.match.index - b.match.index);
}
