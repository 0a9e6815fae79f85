import type { Link } from '../syntax/link.ts';
import { endMarksOf, linkAt } from './insert.ts';
import { gapAbove, obstacleAt, siteFor } from './sites.ts';
import { isBlank, type Source } from './source.ts';
import type { Insertion } from './wanted.ts';

/** A guess at how far an earlier run has pushed down the line of one insertion, after the guesses for those above. */
interface Guess {
  /** Where the line is now. */
  line: number;
  shift: number;
  /** The asked link, if the test there has it. */
  link?: Link;
  points: number;
  above?: Guess;
}

const GUESSES_KEPT = 8;
/** Two requests are more likely for two tests than for one. */
const POINTS = { link: 2, sameLinkAgain: 1 };

function standingLink(source: Source, wanted: Insertion): Link | undefined {
  const site = siteFor(source, wanted);
  return site && linkAt(source, site, wanted.link);
}

/** A line that has moved with its test is still a line of that test, and not one of the links above. */
function linkOfTestAt(source: Source, wanted: Insertion): Link | undefined {
  const site = siteFor(source, wanted);
  return site && site.top <= wanted.line ? linkAt(source, site, wanted.link) : undefined;
}

/** A request that has no room was refused in any earlier run, so its missing link says nothing. */
function hasRoom(source: Source, wanted: Insertion): boolean {
  const site = siteFor(source, wanted);
  return site !== undefined && !obstacleAt(source, site, site.top);
}

/** Links and end marks, and the blank line that a formatter may want above them. */
function linesThatMayBeNew(source: Source): Set<number> {
  const marks = [...source.links.map(({ line }) => line), ...endMarksOf(source)];
  const blanks = marks.map((line) => line - 1).filter((line) => line > 0 && isBlank(source, line));
  return new Set(source.scan.language.layout ? [...marks, ...blanks] : marks);
}

/** A line has moved as far as the one above, and one further for each line between them that is new. */
function shiftsOf(line: number, above: Guess, mayBeNew: Set<number>): number[] {
  const shifts = [above.shift];
  for (let passed = above.line + 1; passed < line + above.shift + shifts.length; passed++)
    if (mayBeNew.has(passed)) shifts.push(above.shift + shifts.length);
  return shifts;
}

function pointsFor(link: Link | undefined, above: Guess): number {
  if (!link) return 0;
  for (let other: Guess | undefined = above; other && other.line >= link.line; other = other.above)
    if (other.link === link) return POINTS.sameLinkAgain;
  return POINTS.link;
}

/** The best first. */
function nextGuesses(source: Source, wanted: Insertion, guesses: Guess[], mayBeNew: Set<number>): Guess[] {
  const bestByShift = new Map<number, Guess>();
  for (const above of guesses) {
    for (const shift of shiftsOf(wanted.line, above, mayBeNew)) {
      const line = wanted.line + shift;
      const link = linkOfTestAt(source, { ...wanted, line });
      const points = above.points + pointsFor(link, above);
      const rival = bestByShift.get(shift);
      if (!rival || points > rival.points) bestByShift.set(shift, { line, shift, link, points, above });
    }
  }
  return [...bestByShift.values()].sort((a, b) => b.points - a.points || b.shift - a.shift).slice(0, GUESSES_KEPT);
}

/** Follows the insertions down the file from a line, and finds as many of their links as it can. */
function shiftedLinks(source: Source, inOrder: Insertion[], from: number): Map<Insertion, Link> {
  const mayBeNew = linesThatMayBeNew(source);
  let guesses: Guess[] = [{ line: from - 1, shift: 0, points: 0 }];
  for (const wanted of inOrder) guesses = nextGuesses(source, wanted, guesses, mayBeNew);

  const found = new Map<Insertion, Link>();
  let guess: Guess | undefined = guesses[0];
  for (const wanted of inOrder.toReversed()) {
    if (guess?.link) found.set(wanted, guess.link);
    guess = guess?.above;
  }
  return found;
}

/**
 * A list of insertions that is sent again has the lines from before its first run. Taken as they are, those would put
 * links on the wrong tests. If most of the links stand where that run would have left them, this gives them.
 */
export function linksOfEarlierRun(source: Source, wanted: Insertion[]): Map<Insertion, Link> | undefined {
  const inOrder = wanted.toSorted((a, b) => a.line - b.line);
  // The first link of that run has moved its own test only, which the line still means.
  const first = inOrder.find((one) => standingLink(source, one));
  const site = first && siteFor(source, first);
  const areLinesFresh = wanted.every((one) => siteFor(source, one)?.line === one.line);
  if (!site || areLinesFresh) return undefined;

  const shifted = shiftedLinks(source, inOrder.slice(inOrder.indexOf(first)), gapAbove(source, site));
  const unshifted = new Set(wanted.flatMap((one) => standingLink(source, one) ?? []));
  // A line that is now a link's was counted before that link. A later one may then have slid onto the test above its own.
  const isStale = first.line < site.top;
  const hasSlid = (one: Insertion): boolean => linkOfTestAt(source, one) !== undefined && !shifted.has(one);
  if (isStale && wanted.some(hasSlid)) return shifted;
  const explainsMore = new Set(shifted.values()).size > unshifted.size;
  const possible = wanted.filter((one) => hasRoom(source, one));
  return explainsMore && shifted.size > possible.length / 2 ? shifted : undefined;
}
