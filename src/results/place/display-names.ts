import { firstIndex } from '../../collections.ts';
import type { Test } from '../../scan/parts.ts';
import type { Scan } from '../../scan/scan.ts';

const DISPLAY_NAME = /\bDisplayName\s*\(\s*(?:value\s*=\s*)?$/;
const NAME_OF_RUNS = /\b(?:Parameterized|Repeated)Test\s*\([^()]*\bname\s*=\s*$/;
const PLACEHOLDER = /\{\w+\}/;
const LONGEST_ANNOTATION = 100;

/** What JUnit calls each run of a test, unless the test says otherwise. */
const USUAL_NAMES_OF_RUNS = [
  { annotation: /@[\w.]*ParameterizedTest\b/, name: ['[', ']', ''] },
  { annotation: /@[\w.]*RepeatedTest\b/, name: ['repetition ', ' of ', ''] },
];

/** An annotation may have braces too. */
function bodyStart(scan: Scan, from: number): number {
  let brace = scan.code.indexOf('{', from);
  while (brace >= 0 && scan.openerAround(brace) !== scan.openerAround(from)) brace = scan.code.indexOf('{', brace + 1);
  return Math.max(from, brace);
}

/** The names that Gradle reports for a JUnit test, in place of its method's. Each is in parts, as `Test.name` is. */
export function displayNamesOf(test: Test, scan: Scan): string[][] {
  if (!scan.codeLines[test.line - 1].trimStart().startsWith('@')) return [];
  const from = scan.lineStart(test.line);
  const head = scan.code.slice(from, bodyStart(scan, from));
  const { literals } = scan;
  const inHead = literals.slice(
    firstIndex(literals, (literal) => literal.from >= from),
    firstIndex(literals, (literal) => literal.from >= from + head.length),
  );
  const textsAfter = (annotation: RegExp): string[] =>
    inHead
      .filter((literal) =>
        annotation.test(scan.code.slice(Math.max(from, literal.from - LONGEST_ANNOTATION), literal.from)),
      )
      .map((literal) => scan.valueOf(literal).join(''));

  const ownNamesOfRuns = textsAfter(NAME_OF_RUNS).map((text) => text.replaceAll("''", "'").split(PLACEHOLDER));
  const usual = USUAL_NAMES_OF_RUNS.filter(({ annotation }) => annotation.test(head)).map(({ name }) => name);
  return [...textsAfter(DISPLAY_NAME).map((text) => [text]), ...(ownNamesOfRuns.length > 0 ? ownNamesOfRuns : usual)];
}
