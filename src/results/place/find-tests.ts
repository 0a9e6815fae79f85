import { getOrAdd } from '../../collections.ts';
import { isTestPath } from '../../language/languages.ts';
import { isPassed } from '../outcome.ts';
import { standsForItself, type Origin, type TestPoint } from '../run.ts';
import { isGroup, TestNames, type Candidate } from './name-index.ts';
import { tellNamesakesApart, type NamedResult } from './namesakes.ts';
import type { Origins } from './origins.ts';
import { namesFile } from './pair-files.ts';
import type { Suite } from './suite.ts';
import { fixedLength } from './templates.ts';

/** Where a point stands in its run. */
type Surroundings = Pick<NamedResult, 'names' | 'origin' | 'group'>;

const PATH_SEPARATOR = ' > ';

/** Tries the whole name, and then ever less of it: an assertion or a row of a table belongs to the test around it. */
function longestFit(names: string[], find: (name: string) => Candidate[]): Candidate[] {
  for (let length = names.length; length > 0; length--) {
    const candidates = find(names.slice(0, length).join(' '));
    if (candidates.length > 0) return candidates;
  }
  return [];
}

function orElse(candidates: Candidate[], findOthers: () => Candidate[]): Candidate[] {
  return candidates.length > 0 ? candidates : findOthers();
}

/** A group that a function of the project makes has no title in the source, so one title may be passed over. */
function byTitles(names: string[], index: TestNames): Candidate[] {
  const groups = names.slice(0, -1);
  const withoutOneGroup = (): Candidate[] => {
    const isUnknown = (at: number): boolean => index.withName(names.slice(0, at + 1).join(' ')).length === 0;
    const unknownAt = groups.findIndex((_, at) => isUnknown(at));
    const fits = unknownAt < 0 ? [] : index.withName(names.toSpliced(unknownAt, 1).join(' '));
    // A catch-all template would take the assertions of any test.
    return fits.filter(({ test }) => fixedLength(test.name) > 0);
  };
  const whole = orElse(index.withNameOrEnding(names.join(' ')), withoutOneGroup);
  return orElse(whole, () => longestFit(groups, (start) => index.withNameOrEnding(start)));
}

/** Finds the tests that named results are from. A file's tests are listed when a result first needs them. */
export class TestFinder {
  private readonly suite: Suite;
  private readonly origins: Origins;
  private readonly indexes = new WeakMap<string[], TestNames>();

  constructor(suite: Suite, origins: Origins) {
    this.suite = suite;
    this.origins = origins;
  }

  /** Each result of a run, with the tests that it can be from. */
  find(points: TestPoint[], origin: Origin | undefined): NamedResult[] {
    const results = points.flatMap((point) =>
      this.resultsOf(point, { names: [], origin, group: point.subtests && point }),
    );
    for (const result of results) {
      this.byDeclaredLine(result);
      this.byStatedPlace(result);
    }
    tellNamesakesApart(results);
    return results;
  }

  private resultsOf(point: TestPoint, outer: Surroundings): NamedResult[] {
    const { title, origin } = this.titleOf(point, outer);
    const names = point.isUnnamed || title === '' ? outer.names : [...outer.names, title];
    const inner = (point.subtests ?? []).flatMap((subtest) => {
      const group = point.isUnnamed && subtest.subtests ? subtest : outer.group;
      return this.resultsOf(subtest, { names, origin, group });
    });
    if (!standsForItself(point)) return inner;
    const files = this.origins.filesOf(origin, names.join(' '));
    const result: NamedResult = { point, names, files, origin, group: outer.group, candidates: [] };
    result.candidates = this.candidatesFor(result);
    if (!isPassed(point)) result.hosts = this.hostsOf(result);
    return this.isEmptyGroup(result) ? inner : [...inner, result];
  }

  /** A wrapper or a shared function declares its test in one place, and runs it in the groups of its caller. */
  private hostsOf({ names, files, candidates }: NamedResult): Candidate[] {
    const index = this.indexOf(files);
    const parents = longestFit(names.slice(0, -1), (start) => index.withName(start));
    const hosts = orElse(parents, () => index.groupsAround(names.join(' ')));
    const isAtHome = hosts.some((host) => candidates.some((candidate) => index.isNamedAfter(candidate, host)));
    return isAtHome ? [] : hosts;
  }

  /** Node passes a group in which no test ran. */
  private isEmptyGroup({ point, names, files, candidates }: NamedResult): boolean {
    const isGroupsOwn = ({ test }: Candidate): boolean => test.name.length === 1 && test.name[0] === names.at(-1);
    const isForGroup = candidates.length > 0 && candidates.every((one) => isGroup(one) && isGroupsOwn(one));
    return isPassed(point) && isForGroup && this.indexOf(files).withName(names.join(' ')).length > 0;
  }

  /** vitest and Node may put a file's path where a title stands, but a title may be a path too. */
  private titleOf(point: TestPoint, outer: Surroundings): { title: string; origin?: Origin } {
    const origin = point.origin ?? outer.origin;
    const [path, ...rest] = point.description.split(PATH_SEPARATOR);
    const mayBePath = outer.names.length === 0 && !point.isUnnamed && isTestPath(path);
    const isTitle = (): boolean => {
      const titled = this.indexOf(this.origins.filesOf(origin)).withName(path);
      return titled.some(({ test }) => test.name.length === 1);
    };
    if (!mayBePath || isTitle()) return { title: point.description, origin };
    return { title: rest.join(PATH_SEPARATOR), origin: point.origin ?? { kind: 'file', path } };
  }

  private indexOf(known: string[] | undefined): TestNames {
    const files = known ?? this.origins.open;
    return getOrAdd(this.indexes, files, () => {
      const scans = files.flatMap((file) => {
        const scan = this.suite.scans.get(file);
        return scan ? [[file, scan] as const] : [];
      });
      return new TestNames(new Map(scans), known !== undefined || files.length === 1);
    });
  }

  private candidatesFor({ point, names, files, origin }: NamedResult): Candidate[] {
    const index = this.indexOf(files);
    const name = names.join(' ');
    const { functionName = name } = point;
    if (origin?.kind === 'package') return longestFit(names, (start) => index.withName(start));
    if (origin?.kind === 'crate') {
      const inFile = name.split(' ').slice(this.origins.moduleDepthOf(files?.at(0) ?? ''));
      return longestFit(inFile, (start) => index.withName(start));
    }
    if (files && (origin?.kind === 'module' || origin?.kind === 'class')) {
      const named = orElse(index.withQualifiedName(name), () => index.withQualifiedName(functionName));
      return orElse(named, () => index.inherited(functionName.slice(functionName.lastIndexOf(' ') + 1)));
    }
    const named = byTitles(names, index);
    const asFunction = orElse(named, () => index.withNameOrEnding(functionName));
    // GoogleTest's suite and test are one name in the source.
    const asDotted = orElse(asFunction, () =>
      point.functionName ? index.withName(functionName.replace(' ', '.')) : [],
    );
    return orElse(asDotted, () => (files ? index.groupsAround(name) : []));
  }

  /** The line on which a run says that a test starts chooses among namesakes, and finds a test whose name is not known. */
  private byDeclaredLine(result: NamedResult): void {
    const { point, files = [], candidates } = result;
    const isSettled = candidates.length === 1 && candidates[0].test.kind === 'test';
    if (point.declaredAt === undefined || files.length !== 1 || isSettled) return;
    const test = this.suite.scans.get(files[0])?.testAround(point.declaredAt);
    const isOtherName = candidates.length > 1 && !candidates.some((candidate) => candidate.test === test);
    if (test && !isOtherName) result.candidates = [{ file: files[0], test }];
  }

  /** A failure's place chooses among namesakes too, and finds the file of a test that has none. */
  private byStatedPlace(result: NamedResult): void {
    const { stated } = result.point;
    if (!stated) return;
    const hasPlace = ({ file, test }: Candidate): boolean =>
      stated.some((at) => namesFile(at.file, file) && test.line <= at.line && at.line <= test.end);
    const statedFiles = stated.flatMap(({ file = '' }) =>
      this.origins.pairing.filesFor(file).filter((paired) => namesFile(file, paired)),
    );
    const around = result.candidates.filter(hasPlace);
    const inFile = result.candidates.filter(({ file }) => statedFiles.includes(file));
    if (around.length > 0) result.candidates = around;
    else if (inFile.length > 0) result.candidates = inFile;
    else if (statedFiles.length > 0 && !result.files)
      Object.assign(result, { candidates: [], files: statedFiles.slice(-1) });
  }
}
