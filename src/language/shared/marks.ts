import { joined } from './form.ts';
import type { MarkMeaning, MarkRule } from './language.ts';

export const SKIP: MarkMeaning = { kind: 'skip' };
export const SKIP_IF: MarkMeaning = { kind: 'skip', isConditional: true };
export const TODO: MarkMeaning = { kind: 'todo' };
export const FAILS: MarkMeaning = { kind: 'todo', expectsFailure: true };
export const FAILS_IF: MarkMeaning = { ...FAILS, isConditional: true };

export function mark(meaning: MarkMeaning, place: MarkRule['place'], pattern: RegExp): MarkRule {
  return { ...meaning, place, pattern };
}

export function markOfNext(meaning: MarkMeaning, pattern: RegExp): MarkRule {
  return { ...mark(meaning, 'above', pattern), reach: 'next' };
}

const STATEMENT_START = /(?<=^[ \t]{0,200}|[;{] ?|\b(?:or|and|plan) )/;
/** Neither a longer name, a label, nor the left of `=` or `=>`. */
const NAME_END = /(?![\w:-]| *=)/;
const COUNT = /(?=[^;\n]{0,1000}?,\s*(?<count>\d+)\b)|/;

/** `skip` and `todo`, as the libraries for TAP have them in any language. */
export const TAP_MARKS: MarkRule[] = [
  mark(SKIP, 'scope', joined(/(?=skip)/, STATEMENT_START, /skip[-_]all\b/)),
  mark(SKIP, 'above', joined(/(?=skip)/, STATEMENT_START, /skip(?:[-_]rest)?/, NAME_END, COUNT)),
  markOfNext(TODO, joined(/(?=todo)/, STATEMENT_START, /todo(?:[-_]skip)?/, NAME_END, COUNT)),
];
