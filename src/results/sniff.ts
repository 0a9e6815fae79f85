import { withoutColours } from '../text/strings.ts';

const SNIFFED_CHARACTERS = 4000;

/** What npm, cargo, bats and XML writers put before the results themselves. */
const PREAMBLE = /^(?:> |#(?: |$)|<\?xml[^>]*>$|<!--.*-->$|---|(?:Compiling|Finished|Fresh|Updating|Download\w+) )/;

const FIRST_LINES = [
  /^(?:<\?xml[^>]*>)?<(?:testsuites?|TestRun)\b/,
  /^TAP version \d+$/,
  /^1\.\.\d+(?: *#.*)?$/,
  // A Perl test may start with `ok 1;` or `ok 1 - $x, 'name';`.
  /^(?:not )?ok(?: \d+(?: [^;]*)?)?$/,
  /^\{"(?:Time|Action|ImportPath)":/,
  /^\{ ?"(?:num[A-Z]\w+|testResults)":/,
  /^(?:\[[\d:]+\] )?\S+\.\w+ \.{2,}(?: |$)/,
  /^running \d+ tests?$/,
  /^Running (?:unittests )?\S+\.rs \(/,
  /^(?:meat|test_files|build_info):/,
];

/**
 * Whether a text starts as test results do. It loads no reader, and it is stricter than they are, since a test's
 * source may hold results as data.
 */
export function looksLikeResults(text: string): boolean {
  const lines = withoutColours(text.slice(0, SNIFFED_CHARACTERS))
    .replace(/^\{\s+/, '{')
    .split('\n')
    .map((line) => line.trim());
  const first = lines.find((line) => line !== '' && !PREAMBLE.test(line)) ?? '';
  return FIRST_LINES.some((pattern) => pattern.test(first));
}
