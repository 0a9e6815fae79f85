import { isDeepStrictEqual } from 'node:util';
import { memoize } from '../collections.ts';
import type { Scan } from '../scan/scan.ts';
import type { Link } from '../syntax/link.ts';
import { isSameAddress } from './link-text.ts';

/** All that a file does, by name, with nothing in it that a comment can change. */
const meaningOf = memoize((scan: Scan): Record<string, unknown> => ({
  language: scan.language,
  literals: scan.literals.map(({ from, to }) => scan.text.slice(from, to)),
  code: scan.codeLines.map((line) => line.replaceAll(' ', '')).filter((line) => line.trim() !== ''),
  tests: scan.tests.map(({ kind, name, parent, mark }) => [kind, name, parent?.name, mark?.kind]),
  'skip marks': scan.marks().map(({ kind, count }) => [kind, count]),
  'unsure parts': scan.unsure.length,
}));

/** What an edit has changed of a file's meaning, if anything. */
export function faultInMeaning(before: Scan, after: Scan): string | undefined {
  const was = meaningOf(before);
  const now = meaningOf(after);
  const changed = Object.keys(was).find((part) => !isDeepStrictEqual(was[part], now[part]));
  return changed && `the edit would change the file's ${changed}`;
}

function readsAs(read: Link, expected: Link): boolean {
  return isSameAddress(read, expected) && read.kind === expected.kind && read.malformed === expected.malformed;
}

/** Holds the links of an edited file against those that it should have, in order. */
export function faultInLinks(expected: Link[], read: Link[]): string | undefined {
  if (read.length !== expected.length || !read.every((link, index) => readsAs(link, expected[index])))
    return 'the link would not be read back as it was written';
  const cutOff = expected.find((link, index) => link.live && !read[index].live);
  return cutOff && `${cutOff.text} would have no code that runs below it`;
}
