import { groupBy, memoize } from '../../collections.ts';
import type { Literal } from '../../scan/parts.ts';
import type { Scan } from '../../scan/scan.ts';
import { isFailed, type Stated } from '../outcome.ts';
import type { NamedResult } from './namesakes.ts';
import { namesFile, type FilePairing } from './pair-files.ts';
import type { Suite } from './suite.ts';

/** A line of a test file that was read. */
export interface Spot {
  file: string;
  line: number;
}

const OPENS_ARGUMENTS = /\(\s*$/;
const LONGEST_INDENT = 100;
const LONGEST_NAME = 2000;

/** The lines of test files that a failure names. A path that fits one of its `own` files is that file. */
export function statedSpots(stated: Stated[], own: string[], others?: FilePairing): Spot[] {
  return stated.flatMap(({ file: path, line }) => {
    const fits = (file: string): boolean => namesFile(path, file);
    const files = own.some(fits) ? own : (others?.filesFor(path ?? '') ?? []);
    return files.filter(fits).map((file) => ({ file, line }));
  });
}

/** By their text, the strings that may be the title in a call such as `check('adds', …)`, which the scan takes for no test. */
const titlesIn = memoize((scan: Scan) => {
  const isTitle = ({ from }: Literal): boolean => {
    const line = scan.lineAt(from);
    const around = scan.testAround(line);
    const isBetweenTests = !around || (around.kind === 'group' && around.line < line);
    return isBetweenTests && OPENS_ARGUMENTS.test(scan.code.slice(Math.max(0, from - LONGEST_INDENT), from));
  };
  return groupBy(scan.literals.filter(isTitle), (literal) => scan.valueOf(literal).join('…'));
});

/** The calls that may have declared a result's test through a wrapper: those with the longest end of its name. */
function titleSpots({ names }: NamedResult, file: string, scan: Scan): Spot[] {
  const words = names.join(' ').slice(-LONGEST_NAME).split(' ');
  const titles = titlesIn(scan);
  for (const start of words.keys()) {
    const literals = titles.get(words.slice(start).join(' '));
    if (literals) return literals.map(({ from }) => ({ file, line: scan.lineAt(from) }));
  }
  return [];
}

/** The lines outside its own test that lead to a result, which is from one of `files`. */
export function spotsOf(named: NamedResult, files: string[], { scans }: Suite, pairing: FilePairing): Spot[] {
  const { point, origin, candidates } = named;
  const owners = candidates.filter(({ test }) => test.kind === 'test');
  // Go names a file without its folder.
  const others = origin?.kind === 'package' ? undefined : pairing;
  const stated = isFailed(point) ? statedSpots(point.stated ?? [], files, others) : [];
  const isNamedInSource = owners.some(({ test }) => test.name.length === 1);
  const titled = isNamedInSource ? [] : files.flatMap((file) => titleSpots(named, file, scans.get(file)!));
  const isOwn = (spot: Spot): boolean =>
    owners.some(({ file, test }) => file === spot.file && test.line <= spot.line && spot.line <= test.end);
  return [...stated, ...titled].filter((spot) => !isOwn(spot));
}
