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

/** The lines of the links whose snippets may have had an assertion skipped, by a script's results in their order. */
export function maybeSkipped(results: Result[], links: Link[], scan: Scan): Set<number> {
  const stretches = stretchesOf(results);
  const isReached = ({ snippetStart, snippetEnd }: Link, { after, before }: Stretch): boolean => {
    if (snippetEnd <= after || snippetStart >= before) return false;
    // The snippet in which the run goes on lost nothing, unless it has assertions that end above that line.
    if (snippetEnd < before) return true;
    return scan.assertions.some(({ line, end }) => line >= snippetStart && line > after && end < before);
  };
  return new Set(links.filter((link) => stretches.some((stretch) => isReached(link, stretch))).map(({ line }) => line));
}
