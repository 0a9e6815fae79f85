import type { Run } from './outcome.ts';
import { parseSmoke } from './smoke.ts';
import { parseTap } from './tap.ts';

interface ResultFormat {
  claims(text: string): boolean;
  parse(name: string, text: string): Run;
}

const TAP_LINE = /^(?:TAP version|1\.\.\d|(?:not )?ok\b|Bail out!)/m;

/** The first that claims a text reads it. */
export const RESULT_FORMATS: ResultFormat[] = [
  {
    claims: (text) => TAP_LINE.test(text) && !/^ *test_files:/m.test(text),
    parse: (name, text) => ({ files: [parseTap(name, text)] }),
  },
  { claims: () => true, parse: (_, text) => parseSmoke(text) },
];
