import { getOrAdd, groupBy } from '../../collections.ts';
import { isTestPath } from '../../language/languages.ts';
import { Scan } from '../../scan/scan.ts';
import { isFailed, standsForItself, type Origin, type TestPoint } from '../outcome.ts';
import { TestNames, type Home } from './name-index.ts';
import type { Origins } from './origins.ts';
import { namesFile } from './pair-files.ts';

/** A result of a named test, on its way to a file and a test. */
export interface Seeker {
  point: TestPoint;
  /** The titles of its groups, and its own. */
  names: string[];
  /** The files that it can be in; undefined where the run does not say. */
  files?: string[];
  origin?: Origin;
  homes: Home[];
  /** The top-level group that it is in, if any. */
  group?: TestPoint;
}

/** The tests of a suite by name. Each file is searched when a result first needs it. */
export class Homes {
  readonly origins: Origins;
  private readonly textOf: (file: string) => string;
  private readonly scans = new Map<string, Scan>();
  private readonly indexes = new WeakMap<string[], TestNames>();

  constructor(origins: Origins, textOf: (file: string) => string) {
    this.origins = origins;
    this.textOf = textOf;
  }

  scanOf(file: string): Scan {
    return getOrAdd(this.scans, file, () => new Scan(file, this.textOf(file)));
  }

  /** Each result of a run, with the tests that it can be. */
  seek(points: TestPoint[], origin: Origin | undefined): Seeker[] {
    const seekers = points.flatMap((point) => this.seekersOf(point, [], origin, point.subtests && point));
    for (const seeker of seekers.filter(({ point }) => point.stated?.length)) this.byStatedPlace(seeker);
    for (const [group, members] of groupBy(seekers, (seeker) => seeker.group)) if (group) byCommonFile(members);
    byCount(seekers);
    byNeighbours(seekers);
    return seekers;
  }

  private seekersOf(point: TestPoint, above: string[], outer: Origin | undefined, group?: TestPoint): Seeker[] {
    // vitest and Node may put a file's path where a title stands, but a title may be a path too.
    const [first, ...rest] = point.description.split(' > ');
    const isPath =
      above.length === 0 &&
      !point.isUnnamed &&
      isTestPath(first) &&
      this.named([first], this.origins.filesOf(point.origin ?? outer)).every(({ test }) => test.name.length > 1);
    const origin = point.origin ?? (isPath ? ({ kind: 'file', path: first } as const) : outer);
    const title = isPath ? rest.join(' > ') : point.description;
    const names = point.isUnnamed || title === '' ? above : [...above, title];
    const inner = (point.subtests ?? []).flatMap((subtest) => {
      const isExcused = point.outcome === 'todo' && isFailed(subtest);
      return this.seekersOf(
        isExcused ? { ...subtest, outcome: 'todo' } : subtest,
        names,
        origin,
        point.isUnnamed && subtest.subtests ? subtest : group,
      );
    });
    if (!standsForItself(point)) return inner;
    const files = this.origins.filesOf(origin, names.join(' '));
    return [...inner, { point, names, files, origin, group, homes: this.named(names, files) }];
  }

  /** A result with no test of its own, such as an assertion or a row of a table, belongs to the test around it. */
  private named(names: string[], known: string[] | undefined): Home[] {
    const files = known ?? this.origins.open;
    const index = getOrAdd(this.indexes, files, () => {
      const homes = files.flatMap((file) => this.scanOf(file).tests.map((test) => ({ file, test })));
      return new TestNames(homes, known !== undefined || files.length === 1);
    });
    for (let length = names.length; length > 0; length--) {
      const homes = index.find(names.slice(0, length).join(' '));
      if (homes.length > 0) return homes;
    }
    return [];
  }

  /** A stated line chooses among tests of one name, and finds the file of a test that has none. */
  private byStatedPlace(seeker: Seeker): void {
    const { point, homes } = seeker;
    const isIn = ({ file, test }: Home): boolean =>
      point.stated!.some((at) => namesFile(at.file, file) && test.line <= at.line && at.line <= test.end);
    const stated = point.stated!.flatMap(({ file }) =>
      file === undefined ? [] : this.origins.pairing.filesFor(file).filter((one) => namesFile(file, one)),
    );
    const inFile = homes.filter(({ file }) => stated.includes(file));
    if (homes.some(isIn)) seeker.homes = homes.filter(isIn);
    else if (inFile.length > 0) seeker.homes = inFile;
    else if (stated.length > 0 && !seeker.files) Object.assign(seeker, { homes: [], files: [stated.at(-1)] });
  }
}

function narrow(seeker: Seeker, file: string): void {
  const homes = seeker.homes.filter((home) => home.file === file);
  if (homes.length > 0) seeker.homes = homes;
  else if (seeker.homes.length === 0) seeker.files ??= [file];
}

/** The tests of one group are in one file, if just one file can have them all. */
function byCommonFile(members: Seeker[]): void {
  const found = members.filter(({ homes }) => homes.length > 0);
  const files = [...new Set(found[0]?.homes.map(({ file }) => file))];
  const common = files.filter((file) => found.every(({ homes }) => homes.some((home) => home.file === file)));
  if (common.length === 1) for (const seeker of members) narrow(seeker, common[0]);
}

/** Where as many results as tests share a name, they pair off in order if they are in one file or are all alike. */
function byCount(seekers: Seeker[]): void {
  const taken = new Set(
    seekers.flatMap(({ homes }) => (homes.length === 1 && homes[0].test.name.length === 1 ? homes[0].test : [])),
  );
  const unsure = seekers.filter(({ homes }) => homes.length > 1 && homes.every(({ test }) => test.name.length === 1));
  for (const alike of groupBy(unsure, ({ homes }) => homes[0].test).values()) {
    const free = alike[0].homes.filter(({ test }) => !taken.has(test));
    const isSafe =
      free.every(({ file }) => file === free[0].file) ||
      alike.every(({ point }) => point.outcome === alike[0].point.outcome);
    if (free.length === alike.length && isSafe) alike.forEach((seeker, index) => (seeker.homes = [free[index]]));
  }
}

/** Runners report file by file, so a result between two of one file is in that file. */
function byNeighbours(seekers: Seeker[]): void {
  let waiting: Seeker[] = [];
  let previous: string | undefined;
  for (const seeker of seekers) {
    if (seeker.homes.length !== 1) {
      waiting.push(seeker);
      continue;
    }
    const [{ file }] = seeker.homes;
    if (file === previous) for (const between of waiting) narrow(between, file);
    [waiting, previous] = [[], file];
  }
}
