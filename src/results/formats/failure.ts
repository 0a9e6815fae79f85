import { decodeOrKeep } from '../../text/paths.ts';
import { indentOf, shorten, withoutColours } from '../../text/strings.ts';
import type { Stated } from '../outcome.ts';

const LONGEST_TRACE = 100_000;
const LONGEST_MESSAGE = 2000;
const LONGEST_PLACE = 1000;
const MOST_FRAMES = 50;

/** `a.js:5`, or `A.cs:line 5`. */
const COLON_FRAME = String.raw`(?<![^\s('"[])([^\s()'"]{1,500}\.[a-zA-Z]\w*):(?:line )?(\d+)`;
/** `at a.t line 5`, or `File "a.py", line 5`. */
const WORDED_FRAME = String.raw`\b(?:at|in|file|File) "?([^\s"]{1,500}?)"?,? line (\d+)`;
const FRAME = new RegExp(`${COLON_FRAME}|${WORDED_FRAME}`, 'g');
/** A line of a stack trace, which tells no cause. */
const STACK_LINE = /^\s+at \S.*(?:\)|:\d+|:line \d+)(?: \{)?$/;

/** Node tells only in a comment of an error that came too late to fail its test. */
const LATE_ERROR = /(?:^# |<!-- )(?:Error|Warning): .{0,1000}asynchronous activity after the test ended/m;

export function lateErrorFlaw(text: string): string | null {
  return LATE_ERROR.test(text) ? 'had an error after the end of a test' : null;
}

/** Reads `t/a.t line 5`, as positions and failure diagnostics give it. */
export function statedPlace(text: string): Stated[] | undefined {
  const match = /^(.*?)\bline (\d+)/.exec(text.slice(0, LONGEST_PLACE));
  if (!match) return undefined;
  const file = match[1].trim().replace(/^(?:at|file) |"|,$| at$/g, '');
  return [{ file: file || undefined, line: Number(match[2]) }];
}

/** The lines that a failure's message or stack trace names. */
export function placesIn(trace: string): Stated[] {
  return [...trace.slice(0, LONGEST_TRACE).matchAll(FRAME)]
    .map((match) => ({
      file: decodeOrKeep((match[1] ?? match[3]).replace(/^file:\/\//, '')),
      line: Number(match[2] ?? match[4]),
    }))
    .filter(({ file }) => !file.includes('node_modules'))
    .slice(0, MOST_FRAMES);
}

/** What a runner printed for a failure, without its stack, its blank lines and its common indentation. */
export function messageIn(output: string): string | undefined {
  const lines = withoutColours(output.slice(0, LONGEST_TRACE))
    .split('\n')
    .map((line) => line.trimEnd())
    .filter((line) => line !== '' && !STACK_LINE.test(line));
  if (lines.length === 0) return undefined;
  const indent = lines.reduce((least, line) => Math.min(least, indentOf(line)), Infinity);
  return shorten(lines.map((line) => line.slice(indent)).join('\n'), LONGEST_MESSAGE);
}

/** A failure's message and places, from all that the runner printed for it. */
export function failureIn(output: string): { message?: string; stated: Stated[] } {
  return { message: messageIn(output), stated: placesIn(withoutColours(output)) };
}
