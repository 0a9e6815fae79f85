import { firstIndex, groupBy } from '../../collections.ts';
import type { Test } from '../../scan/parts.ts';
import type { Scan } from '../../scan/scan.ts';
import type { Link, TestFile } from '../../syntax/link.ts';
import { isFailed, type Result, type Trouble } from '../outcome.ts';
import type { Seeker } from './find-homes.ts';
import { namesFile } from './pair-files.ts';

/** Places the results of named tests in one file. */
export class NamePlacer {
  private readonly test: TestFile;
  private readonly scan: Scan;
  /** The links inside each test, less those at the tests in it. */
  private readonly inside: Map<Test | undefined, Link[]>;
  private readonly headed: Set<Test | undefined>;
  readonly doubted = new Set<number>();

  constructor(test: TestFile, scan: Scan) {
    const { links } = test;
    this.test = test;
    this.scan = scan;
    const owners = new Map(links.map((link) => [link, scan.testAtComment(link.line)]));
    const isAbove = (link: Link): boolean => link.line <= (owners.get(link)?.line ?? 0);
    this.inside = groupBy(
      links.filter((link) => !isAbove(link)),
      (link) => owners.get(link),
    );
    this.headed = new Set(links.filter(isAbove).map((link) => owners.get(link)));
  }

  place({ point, names, homes }: Seeker): Result {
    const result = { outcome: point.outcome, description: names.join(' ') || point.description };
    const stated = (point.stated ?? []).filter(({ file }) => namesFile(file, this.test.file)).map(({ line }) => line);
    // Without a test of its name, only a line in some test says more than the file: any other may be a helper's.
    const test =
      homes.length === 1 ? homes[0].test : stated.map((line) => this.scan.testAround(line)).findLast(Boolean);
    if (!test) return result;
    const line = stated.find((one) => test.line <= one && one <= test.end);
    const links = this.inside.get(test) ?? [];
    if (isFailed(point))
      this.doubtBetween(test.line, test.end, point.subtests?.some(isFailed) ? links : this.test.links);
    if (isFailed(point) && line !== undefined && (line > test.line || links.length === 0))
      return { ...result, line, exact: true };
    // The snippet that a test starts in is another's, if the test has links only inside it.
    const isOwnStart = links.length === 0 || this.headed.has(test);
    return {
      ...result,
      line: isOwnStart ? test.line : links[0].line,
      exact: isOwnStart,
      links: links.map((link) => link.line),
    };
  }

  /** A failed test may have stopped anywhere, so no snippet at it or in it can be called passing. */
  private doubtBetween(first: number, last: number, links: Link[]): void {
    const above = this.test.links[firstIndex(this.test.links, ({ line }) => line > first) - 1] as Link | undefined;
    const inner = links.slice(
      firstIndex(links, ({ line }) => line > first),
      firstIndex(links, ({ line }) => line > last),
    );
    for (const { line } of inner) this.doubted.add(line);
    const shared =
      above && this.headed.has(this.scan.testAround(first))
        ? this.test.links.filter((link) => link.line <= first && link.snippetEnd >= first)
        : [];
    for (const { line } of shared) this.doubted.add(line);
  }

  /** A file that dies outside its tests does so in the snippet at the stated line. */
  placeTrouble(failure: Result, { stated = [], kind }: Trouble): Result {
    const line = stated.findLast(({ file }) => namesFile(file, this.test.file))?.line;
    const isCovered =
      line !== undefined && this.test.links.some((link) => link.snippetStart <= line && line <= link.snippetEnd);
    return isCovered && kind === 'early' ? { ...failure, line, exact: true } : failure;
  }
}
