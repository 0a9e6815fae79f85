import { memoize } from '../collections.ts';
import type { Assertion, Test } from '../scan/parts.ts';
import type { Scan } from '../scan/scan.ts';
import { indentOf } from '../text/strings.ts';
import { partsColumn } from './layout.ts';
import { guardOnLineNumbers } from './own-lines.ts';
import { hasCode, isBlank, type Source } from './source.ts';
import type { Insertion } from './wanted.ts';

/** What a link can stand above: a named test, a group of them, or an assertion that is a test by itself. */
export interface Site {
  kind: 'test' | 'group' | 'assertion';
  /** The first line of its doc comment and decorators. */
  top: number;
  line: number;
  end: number;
}

/** A class or module with no test in it is only code. */
function realTests({ tests, assertions }: Scan): Test[] {
  const real = new Set<Test>();
  const leaves = [...tests.filter(({ kind }) => kind === 'test'), ...assertions.map(({ test }) => test)];
  for (const leaf of leaves) for (let test = leaf; test; test = test.parent) real.add(test);
  return tests.filter((test) => real.has(test));
}

function isTestByItself({ test, isTopLevel }: Assertion, { language, tests }: Scan): boolean {
  if (test) return false;
  return language.isScript || !language.tests || (isTopLevel && tests.length === 0);
}

/** In the file's order. Those that start on one line are one site. */
export const sitesOf = memoize(({ scan }: Pick<Source, 'scan'>): Site[] => {
  const assertions = scan.assertions.filter((assertion) => isTestByItself(assertion, scan));
  const all = [...realTests(scan), ...assertions.map((assertion) => ({ ...assertion, kind: 'assertion' as const }))];
  const sites: Site[] = [];
  for (const { kind, top, line, end } of all.sort((a, b) => a.line - b.line)) {
    const last = sites.at(-1);
    if (last?.line === line) last.end = Math.max(last.end, end);
    else sites.push({ kind, top, line, end });
  }
  return sites;
});

/** The first of the lines with no code that stand above a site. */
export function gapAbove(source: Source, { line }: Site): number {
  let first = line;
  while (first > 1 && !hasCode(source, first - 1)) first--;
  return first;
}

/** A line of a group's hook or helper is no reason to link all its tests. */
function namesGroup(source: Source, group: Site, line: number): boolean {
  const { lines, scan } = source;
  if (line <= group.line || scan.assertions.some((one) => one.line <= line && line <= one.end)) return true;
  return hasCode(source, line) && indentOf(lines[line - 1]) === indentOf(lines[group.line - 1]);
}

/** A link that was just written has pushed its test down, so the lines from it to the test still mean that test. */
function siteBelowLink(source: Source, line: number): Site | undefined {
  const next = sitesOf(source).find((site) => site.line > line);
  if (!next) return undefined;
  const first = gapAbove(source, next);
  const lastLine = isBlank(source, line) ? line + 1 : line;
  const isBelowLink = source.links.some((link) => first <= link.line && link.line <= lastLine);
  return first <= line && isBelowLink ? next : undefined;
}

function siteAt(source: Source, line: number): Site | undefined {
  if (source.lines[line - 1] === undefined) return undefined;
  const around = siteBelowLink(source, line) ?? sitesOf(source).findLast(({ top, end }) => top <= line && line <= end);
  return around?.kind !== 'group' || namesGroup(source, around, line) ? around : undefined;
}

/** The test that an insertion is for, or the first of them. */
export function siteFor(source: Source, { line, end }: Insertion): Site | undefined {
  if (end === undefined) return siteAt(source, line);
  return sitesOf(source).find((site) => line <= site.line && site.line <= end);
}

/** Why a comment above a site would not stand between tests, in plain code. */
export function obstacleAt(source: Source, site: Site, line: number): string | undefined {
  const { scan } = source;
  if (line <= scan.headerEnd) return "the test starts in the file's header";
  const counted = guardOnLineNumbers(source, line);
  if (counted) return counted;
  const startsInAnother = sitesOf(source).some((other) => other.line < site.line && other.end === site.line);
  if (startsInAnother && site.end > site.line) return 'the test starts on the line where another ends';
  if (partsColumn(source, line)) return 'a comment there would part lines that the formatter has lined up';
  const obstacle = scan.obstacleAbove(line);
  return obstacle && `no comment can go above line ${line}: ${obstacle}`;
}
