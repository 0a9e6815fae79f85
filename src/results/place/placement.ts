import { getOrAdd } from '../../collections.ts';
import { isTestPath, languageOf } from '../../language/languages.ts';
import type { TestFile } from '../../syntax/link.ts';
import { extensionOf } from '../../text/paths.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import {
  isFailed,
  leavesOf,
  tally,
  troubleResult,
  type FileResults,
  type Origin,
  type Outcome,
  type Placed,
  type Result,
  type Run,
  type Trouble,
  type Unmatched,
} from '../outcome.ts';
import type { ResultsFile } from '../read-run.ts';
import { AssertionPlacer } from './by-assertion.ts';
import { NamePlacer } from './by-name.ts';
import { Homes, type Seeker } from './find-homes.ts';
import { Origins } from './origins.ts';

const ADVICE = {
  file: 'name that test too, or check --ext; its path must end as it does in the results',
  name: 'name its test file too, or have the runner report files; a name must stand in the source as a string or a function',
  several: 'give the tests of this name different names, or have the runner report files',
};

function isNamedAfterTest(name: string): boolean {
  return isTestPath(`/${name.replace(/\.tap$/, '')}`) && extensionOf(name) !== 'xml';
}

function nameOf(origin: Origin | undefined): string | undefined {
  if (origin?.kind === 'crate') return origin.target ?? origin.name;
  return origin?.kind === 'module' ? origin.names.join('.') : origin?.path;
}

/** Gathers the results of any number of runs by test file. Each result is placed, unplaced in its file, or unmatched. */
export class Placement {
  readonly byFile = new Map<string, FileResults>();
  private readonly strays = new Map<string, Unmatched>();
  private readonly tests: Map<string, TestFile>;
  private readonly homes: Homes;
  private readonly placers = new Map<string, NamePlacer>();

  /** `textOf` is asked for files without links too. */
  constructor(tests: TestFile[], workspace: Workspace, textOf: (file: string) => string) {
    this.tests = new Map(tests.map((test) => [test.file, test]));
    this.homes = new Homes(new Origins([...this.tests.keys()], workspace), textOf);
  }

  /** The one file whose assertions a run has, if it is such a run. Its tests need not be searched for by name. */
  assertedIn(run: Run, { name, source }: ResultsFile): TestFile | undefined {
    const path = run.origin?.kind === 'file' ? run.origin.path : run.origin ? undefined : name;
    let files = path === undefined ? [] : this.homes.origins.pairing.filesFor(path);
    // One TAP file may have any name, and beside one test file it is not in doubt.
    if (files.length === 0 && !run.origin && name === source && !isNamedAfterTest(name) && this.tests.size === 1)
      files = [...this.tests.keys()];
    if (files.length !== 1 || run.points.some(({ origin, isUnnamed }) => origin ?? isUnnamed)) return undefined;
    const test = this.tests.get(files[0])!;
    const { hasPod, tests } = languageOf(test.file, test.text ?? '');
    return hasPod || !tests ? test : undefined;
  }

  add(run: Run, file: ResultsFile): void {
    const test = this.assertedIn(run, file);
    if (!test)
      return this.addNamed(
        !run.origin && isNamedAfterTest(file.name) ? { ...run, origin: { kind: 'file', path: file.name } } : run,
        file,
      );
    const failure = troubleResult(run.trouble);
    const results =
      test.text === undefined
        ? [...leavesOf(run.points), ...failure]
        : new AssertionPlacer(test, test.text).placeRun(run);
    for (const result of results) this.record(test.file, result);
    this.resultsOf(test.file).troubles.push(...(run.trouble ? [run.trouble] : []));
  }

  finish(): Unmatched[] {
    for (const [file, placer] of this.placers)
      for (const line of placer.doubted) this.resultsOf(file).doubted.add(line);
    for (const { placed } of this.byFile.values()) placed.sort((a, b) => a.line - b.line);
    return [...this.strays.values()];
  }

  private addNamed({ points, origin, trouble }: Run, { source }: ResultsFile): void {
    const seekers = this.homes.seek(points, origin);
    const filesOf = ({ homes, files }: Seeker): string[] =>
      homes.length > 0 ? [...new Set(homes.map(({ file }) => file))] : (files ?? []);
    const found = seekers.map(filesOf);
    seekers.forEach((seeker, index) => {
      const { point, names, files } = seeker;
      // A failure that has a file and no name is that of the file itself, as when it cannot be loaded.
      if (names.length === 0 && isFailed(point) && files?.length === 1)
        return this.addTrouble(
          { kind: 'early', message: 'failed outside its tests', stated: point.stated },
          files,
          [],
          files[0],
          source,
        );
      if (found[index].length === 1) return this.record(found[index][0], this.placerOf(found[index][0]).place(seeker));
      const name = (files?.length === 0 && nameOf(seeker.origin)) || names.join(' ') || point.description;
      this.stray(
        name,
        source,
        point.outcome,
        ADVICE[seeker.homes.length > 1 ? 'several' : files?.length === 0 ? 'file' : 'name'],
      );
      if (!isFailed(point)) return;
      // A failure that names no file is most likely from the file before it or after it.
      const neighbours = [
        found.findLast((some, at) => at < index && some.length === 1),
        found.find((some, at) => at > index && some.length === 1),
      ];
      for (const file of found[index].length > 0 || files ? found[index] : neighbours.flatMap((some) => some ?? []))
        this.doubt(file);
    });
    if (trouble)
      this.addTrouble(
        trouble,
        this.homes.origins.filesOf(origin),
        [...new Set(found.flat())],
        nameOf(origin) ?? source,
        source,
      );
  }

  /** Without an origin, the trouble is that of a file which it names, or else casts doubt on all that the run had. */
  private addTrouble(trouble: Trouble, own: string[] | undefined, seen: string[], name: string, source: string): void {
    const stated = (trouble.stated ?? []).flatMap(({ file }) => this.homes.origins.pairing.filesFor(file ?? ''));
    const files = own ?? stated.slice(-1);
    for (const file of files) {
      this.resultsOf(file).troubles.push(trouble);
      for (const failure of troubleResult(trouble))
        this.record(file, this.placerOf(file).placeTrouble(failure, trouble));
    }
    if (files.length > 0 || troubleResult(trouble).length === 0) return;
    this.stray(`${name}, which ${trouble.message}`, source, 'failed', ADVICE.file);
    if (!own) for (const file of seen) this.doubt(file);
  }

  private doubt(file: string): void {
    for (const { line } of this.tests.get(file)!.links) this.resultsOf(file).doubted.add(line);
  }

  private stray(name: string, source: string, outcome: Outcome, advice: string): void {
    const unmatched = getOrAdd(this.strays, `${source}\n${name}`, () => ({
      name,
      source,
      results: tally([]),
      failed: false,
      advice,
    }));
    unmatched.results[outcome]++;
    unmatched.failed ||= outcome === 'failed';
  }

  private record(file: string, result: Result): void {
    const { placed, unplaced } = this.resultsOf(file);
    if (result.line === undefined) unplaced.push(result);
    else placed.push(result as Placed);
  }

  private resultsOf(file: string): FileResults {
    return getOrAdd(this.byFile, file, () => ({ placed: [], unplaced: [], troubles: [], doubted: new Set<number>() }));
  }

  private placerOf(file: string): NamePlacer {
    return getOrAdd(this.placers, file, () => new NamePlacer(this.tests.get(file)!, this.homes.scanOf(file)));
  }
}
