import { firstIndex, groupBy, memoize } from '../collections.ts';
import type { Test } from '../scan/parts.ts';
import { scanOf } from '../scan/scan.ts';
import type { Link, TestFile } from '../syntax/link.ts';

/** The named tests that a link speaks for. */
export interface SnippetTests {
  /** Tests and groups, whose own results count for it. */
  all: Test[];
  /** Those that each need a pass. */
  needed: Test[];
}

/** Go runs these only on request. */
const BENCHMARK = /^Benchmark(?![a-z])/;

/** The items on a snippet's lines, from a list in the order of lines. */
export function within<Item extends { line: number }>(items: Item[], { snippetStart, snippetEnd }: Link): Item[] {
  return items.slice(
    firstIndex(items, ({ line }) => line >= snippetStart),
    firstIndex(items, ({ line }) => line > snippetEnd),
  );
}

const outlineOf = memoize((file: TestFile) => {
  const scan = scanOf(file);
  const links = file.links.filter(({ kind }) => kind === 'test');
  const linksByTest = groupBy(links, ({ line }) => scan.testAtComment(line));
  return { linksByTest, children: groupBy(scan.tests, ({ parent }) => parent) };
});

/** A test with all the tests inside it. */
export function familyOf(test: Test, file: TestFile): Test[] {
  const children = outlineOf(file).children.get(test) ?? [];
  return [test, ...children.flatMap((child) => familyOf(child, file))];
}

export function ancestorsOf({ parent }: Test): Test[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

function isBenchmark(test: Test): boolean {
  const outermost = ancestorsOf(test).at(-1) ?? test;
  return outermost.kind === 'test' && outermost.name.length === 1 && BENCHMARK.test(outermost.name[0]);
}

/**
 * The test that a link stands above or in, and those that start in its snippet. Where these are only groups, such as
 * for a link above a `describe` whose first test has a link of its own, it is all the tests in them.
 */
export function testsOfSnippet(link: Link, file: TestFile): SnippetTests {
  const scan = scanOf(file);
  const { linksByTest, children } = outlineOf(file);
  const isLeaf = (test: Test): boolean => !children.has(test);
  // Where links stand inside their tests, a snippet ends with the first lines of the next test.
  const isAnotherLinks = (test: Test): boolean => linksByTest.get(test)?.every(({ line }) => line > test.line) ?? false;
  const owner = scan.testAtComment(link.line);
  const starting = within(scan.tests, link).filter((test) => test !== owner && !isAnotherLinks(test));
  const near = owner ? [owner, ...starting] : starting;
  const all = near.some(isLeaf) ? near : [...new Set(near.flatMap((test) => familyOf(test, file)))];
  const leaves = all.filter(isLeaf);
  return { all, needed: leaves.every(isBenchmark) ? leaves : leaves.filter((test) => !isBenchmark(test)) };
}
