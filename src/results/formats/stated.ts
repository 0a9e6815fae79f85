import { decodeOrKeep } from '../../text/paths.ts';
import type { Stated } from '../outcome.ts';

const LONGEST_TRACE = 100_000;
const MOST_FRAMES = 50;
const FRAME =
  /(?<![^\s('"[])([^\s()'"]{1,500}\.[a-zA-Z]\w*):(\d+)|\b(?:at|in|file|File) "?([^\s"]{1,500}?)"?,? line (\d+)/g;

/** Reads `t/a.t line 5`, as positions and failure diagnostics give it. */
export function statedPlace(text: string): Stated[] | undefined {
  const match = /^(.*?)\bline (\d+)/.exec(text.slice(0, 1000));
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
