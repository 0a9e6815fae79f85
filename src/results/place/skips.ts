import type { Scan } from '../../scan/scan.ts';
import type { Link } from '../../syntax/link.ts';
import { isPending, type Result } from '../outcome.ts';

/** The lines that a skip or a to-do may be for. Both ends are outside it. */
interface Stretch {
  after: number;
  before: number;
}

const ANYWHERE: Stretch = { after: 0, before: Infinity };

/** One skip may stand for many assertions below its line, and a skip or to-do with no line for any between its neighbours. */
function stretchesOf(results: Result[]): Stretch[] {
  const stretches: Stretch[] = [];
  let lastRun = 0;
  let openedAfter: number | undefined;
  for (const result of results) {
    const { line, exact, outcome } = result;
    const mayReachOthers = outcome === 'skipped' || (isPending(result) && line === undefined);
    if (mayReachOthers) openedAfter ??= exact && line !== undefined ? line : lastRun;
    if (mayReachOthers || !exact || line === undefined) continue;
    // Where the run goes back up the file, its order tells nothing.
    if (openedAfter !== undefined)
      stretches.push(line >= openedAfter ? { after: openedAfter, before: line } : ANYWHERE);
    openedAfter = undefined;
    lastRun = line;
  }
  return openedAfter === undefined ? stretches : [...stretches, { after: openedAfter, before: Infinity }];
}

function isReached(
  { snippetStart, snippetEnd }: Link,
  { after, before }: Stretch,
  scan: Scan,
  uncertain: number[],
): boolean {
  if (snippetEnd <= after || snippetStart >= before) return false;
  if (snippetStart > after && snippetEnd < before) return true;
  // A snippet that the stretch starts or ends in has run in part. What is left of it must have something to skip.
  const isInside = (line: number): boolean => line >= snippetStart && line <= snippetEnd;
  if (scan.assertions.some(({ line, end }) => isInside(line) && line > after && end < before)) return true;
  if (snippetStart > after) return false;
  const mayCallSkip = uncertain.some((line) => isInside(line) && line > after && line < before);
  return mayCallSkip || scan.marks().some(({ line }) => isInside(line));
}

/**
 * The lines of the links whose snippets may have had an assertion skipped, by a script's results in their order.
 * `uncertain` has the lines that may make any number of assertions.
 */
export function maybeSkipped(results: Result[], links: Link[], scan: Scan, uncertain: number[]): Set<number> {
  const stretches = stretchesOf(results);
  const reached = links.filter((link) => stretches.some((stretch) => isReached(link, stretch, scan, uncertain)));
  return new Set(reached.map(({ line }) => line));
}
