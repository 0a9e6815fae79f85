import type { Test } from '../../scan/parts.ts';
import type { Scan } from '../../scan/scan.ts';
import { isFailed, type Result, type RunFacts, type Stated, type Trouble } from '../outcome.ts';
import { resultOf } from '../run.ts';
import type { NamedResult } from './namesakes.ts';
import { namesFile } from './pair-files.ts';
import type { Zones } from './zones.ts';

/** A test file with what placing needs of it. */
export interface Target {
  file: string;
  scan: Scan;
  zones: Zones;
}

function linesIn(file: string, stated: Stated[] = []): number[] {
  return stated.filter((place) => namesFile(place.file, file)).map(({ line }) => line);
}

/** Its file says as much as the module or namespace in front of a name. */
export function descriptionOf({ point, names, origin }: NamedResult): string {
  const name = names.join(' ') || point.description;
  const lead = origin && 'names' in origin ? `${origin.names.join(' ')} ` : '';
  return name.startsWith(lead) ? name.slice(lead.length) : name;
}

/** A named result with its line, and its test where that is known. */
export function placeNamed(named: NamedResult, target: Target, run: RunFacts): { result: Result; test?: Test } {
  const { point, candidates } = named;
  const result = resultOf(point, run);
  result.description = descriptionOf(named);
  const stated = isFailed(point) ? linesIn(target.file, point.stated) : [];
  // Without a test of its name, only a line in some test says more than the file: any other may be a helper's.
  const test =
    candidates.length === 1 ? candidates[0].test : stated.map((line) => target.scan.testAround(line)).findLast(Boolean);
  if (!test) {
    const line = candidates.length === 0 ? point.declaredAt : undefined;
    const isCovered = line !== undefined && target.zones.isCovered(line);
    return { result: isCovered ? { ...result, line, exact: true } : result };
  }
  const line = stated.find((one) => test.line < one && one <= test.end);
  Object.assign(result, { line: line ?? test.line, exact: true, isForWholeTest: line === undefined });
  return { result, test };
}

/** A file that dies outside its tests does so in the snippet at the stated line. */
export function placeTrouble(failure: Result, { stated, kind }: Trouble, { file, zones }: Target): Result {
  const line = linesIn(file, stated).at(-1);
  return kind === 'early' && line !== undefined && zones.isCovered(line) ? { ...failure, line, exact: true } : failure;
}
