import { endOf, matchAt } from '../language/shared/form.ts';
import type { TestSyntax } from '../language/shared/language.ts';
import { indentOf } from '../text/strings.ts';
import type { Code } from './code.ts';
import type { Range } from './parts.ts';
import type { Source } from './source.ts';

/** Where a test's parts stand. */
export interface Extent {
  /** Where the argument with its name starts. */
  nameFrom: number;
  body: Range;
  /** The arguments of a call before the one with its name, which are data. */
  table?: Range;
  to: number;
}

/** What shows a function among the arguments of a call. */
const FUNCTION = /=>|\b(?:function|func|fn)\b/;
/** Below a signature, what may come before its block without being indented. */
const SIGNATURE_GOES_ON = /^\s*(?:\{|where\b|#|$)/;
const LONGEST_SIGNATURE = 2000;
const LONGEST_LEAD = 300;

export function extentByIndent(code: Code, at: number, nameFrom: number): Extent {
  const line = code.lineAt(at);
  const to = code.lineEnd(code.endByIndent(line));
  return { nameFrom, body: { from: Math.min(to, code.lineEnd(code.continuedEnd(line))), to }, to };
}

/** The offset of the brace that opens the next block, or of the semicolon that shows that there is none. */
function signatureEnd({ code, language }: Source, from: number): number | undefined {
  const indent = indentOf(code.lines[code.lineAt(from) - 1]);
  const limit = Math.min(code.text.length, from + LONGEST_SIGNATURE);
  for (let at = from; at < limit; at = (code.brackets.closerOf(at) ?? at) + 1) {
    const character = code.text[at];
    if ('{;'.includes(character)) return at;
    if (character === '}') return undefined;
    if (character !== '\n' || language.needsSemicolons) continue;
    const below = code.lines[code.lineAt(at)];
    if (indentOf(below) <= indent && !SIGNATURE_GOES_ON.test(below)) return undefined;
  }
  return undefined;
}

/** Indentation decides where there is no block, or it is never closed. */
export function extentByBlock(source: Source, at: number, nameFrom: number): Extent {
  const { code } = source;
  const opener = signatureEnd(source, at);
  if (opener === undefined) return extentByIndent(code, at, nameFrom);
  const closer = code.text[opener] === ';' ? opener : code.brackets.closerOf(opener);
  if (closer === undefined) return extentByIndent(code, at, nameFrom);
  return { nameFrom, body: { from: opener, to: closer }, to: closer + 1 };
}

/** Follows the calls that a sticky pattern opens right after a call, and gives the last one's opening. */
function lastCall(code: Code, first: Range, next: RegExp | undefined): Range {
  let call = first;
  for (;;) {
    const closer = code.brackets.closerOf(call.from);
    const opening = next && closer !== undefined && matchAt(next, code.text, closer + 1);
    if (!opening) return call;
    call = { from: opening.index + opening[0].lastIndexOf('('), to: endOf(opening) };
  }
}

export function extentByCall(code: Code, match: RegExpExecArray, { nextCall, chain }: TestSyntax): Extent {
  // A receiver or type arguments may have brackets too, but those are closed before the match ends.
  const brackets = Array.from(match[0].matchAll(/\(/g), ({ index }) => match.index + index);
  const opener = brackets.find((one) => (code.brackets.closerOf(one) ?? -1) >= endOf(match)) ?? -1;
  const call = lastCall(code, { from: opener, to: endOf(match) }, nextCall);
  const closer = code.brackets.closerOf(call.from);
  if (closer === undefined) return extentByIndent(code, match.index, call.to);
  const functionAt = code.text.slice(call.to, closer).search(FUNCTION);
  return {
    nameFrom: call.to,
    body: { from: functionAt < 0 ? closer : call.to + functionAt, to: closer },
    table: { from: opener, to: Math.min(call.from, code.brackets.closerOf(opener) ?? opener) },
    to: (code.brackets.closerOf(lastCall(code, call, chain).from) ?? closer) + 1,
  };
}

/** Where a declaration starts in its line, with its modifiers and any decorators there. */
function startInLine(code: Code, from: number): number {
  const limit = Math.max(0, from - LONGEST_SIGNATURE);
  let at = from;
  while (at > limit && !'\n;{}'.includes(code.text[at - 1])) at = code.brackets.openerOf(at - 1) ?? at - 1;
  return code.nextCode(at);
}

/** Where the first of the decorators or attributes before an offset starts. */
export function leadStart(code: Code, at: number, { decorator, directive }: Partial<TestSyntax> = {}): number {
  let first = startInLine(code, at);
  let reached = first;
  for (let count = 0; count < LONGEST_LEAD; count++) {
    const end = code.text.slice(0, reached).trimEnd().length;
    reached = startInLine(code, end);
    const written = code.text.slice(reached, end);
    if (decorator?.test(written)) first = reached;
    else if (!directive?.test(written)) break;
  }
  return first;
}
