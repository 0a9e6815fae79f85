import type { Link } from '../syntax/link.ts';
import { endMarksOf, linkAt } from './insert.ts';
import { gapAbove, siteFor } from './sites.ts';
import { isBlank, type Source } from './source.ts';
import type { Insertion } from './wanted.ts';

/** How far the lines from `line` on may have been pushed down. */
interface Shift {
  line: number;
  least: number;
  most: number;
}

function standingLink(source: Source, wanted: Insertion, shift: number): Link | undefined {
  const site = siteFor(source, { ...wanted, line: wanted.line + shift });
  return site && linkAt(source, site, wanted.link);
}

/** Links and end marks, and the blank line that a formatter may want above them. */
function linesThatMayBeNew(source: Source): Set<number> {
  const marks = [...source.links.map(({ line }) => line), ...endMarksOf(source)];
  const above = source.scan.language.layout ? marks.map((line) => line - 1) : [];
  return new Set([...marks, ...above.filter((line) => line > 0 && isBlank(source, line))]);
}

/** The shifts that a line may have had, in order. Each new line on the way down allows one more. */
function shiftsOf(line: number, above: Shift, mayBeNew: Set<number>): number[] {
  let { most } = above;
  for (let passed = above.line; passed <= line + most; passed++) if (mayBeNew.has(passed)) most++;
  return Array.from({ length: most - above.least + 1 }, (_, step) => above.least + step);
}

/** Follows the insertions down the file, and finds the link of each where the earlier ones would have pushed it. */
function shiftedLinks(source: Source, inOrder: Insertion[], firstLine: number): Map<Insertion, Link> {
  const mayBeNew = linesThatMayBeNew(source);
  const found = new Map<Insertion, Link>();
  let above: Shift = { line: firstLine, least: 1, most: 0 };
  for (const wanted of inOrder) {
    const shifts = shiftsOf(wanted.line, above, mayBeNew);
    const links = shifts.map((shift) => standingLink(source, wanted, shift));
    const link = links.findLast((one) => one !== undefined);
    if (!link) continue;
    found.set(wanted, link);
    const most = shifts[links.lastIndexOf(link)];
    above = { line: wanted.line + most + 1, least: shifts[links.indexOf(link)], most };
  }
  return found;
}

/**
 * A list of insertions that is sent again has the lines from before its first run. Taken as they are, those would put
 * links on the wrong tests. If most of the links stand where that run would have left them, this gives them.
 */
export function linksOfEarlierRun(source: Source, wanted: Insertion[]): Map<Insertion, Link> | undefined {
  const inOrder = wanted.toSorted((a, b) => a.line - b.line);
  // Nothing has pushed down the first link of that run.
  const first = inOrder.find((one) => standingLink(source, one, 0));
  const site = first && siteFor(source, first);
  if (!site) return undefined;
  const shifted = shiftedLinks(source, inOrder.slice(inOrder.indexOf(first)), gapAbove(source, site));
  const unshifted = new Set(wanted.flatMap((one) => standingLink(source, one, 0) ?? []));
  const explainsMore = new Set(shifted.values()).size > unshifted.size;
  return explainsMore && shifted.size > wanted.length - shifted.size ? shifted : undefined;
}
