import { addTo, getOrAdd } from '../../collections.ts';
import { isTestPath } from '../../language/languages.ts';
import type { Test } from '../../scan/parts.ts';
import { scanOf } from '../../scan/scan.ts';
import type { Link, TestFile } from '../../syntax/link.ts';
import { extensionOf } from '../../text/paths.ts';
import { isFailed, isPassed, isPlaced, isUnknown, tally } from '../outcome.ts';
import type { FileResults, Reported, Result, RunFacts, Trouble, Unmatched } from '../outcome.ts';
import type { ResultsFile } from '../read-run.ts';
import { allPoints, flawOf, resultOf, standsForItself, troubleResult, type Origin, type Run } from '../run.ts';
import { AssertionPlacer } from './by-assertion.ts';
import { descriptionOf, placeNamed, placeTrouble, type Target } from './by-name.ts';
import { TestFinder } from './find-tests.ts';
import type { NamedResult } from './namesakes.ts';
import { Origins } from './origins.ts';
import { rowsInDoubt } from './rows.ts';
import { maybeSkipped } from './skips.ts';
import type { Suite } from './suite.ts';
import { spotsOf, statedSpots, type Spot } from './traces.ts';
import { Zones } from './zones.ts';

const ADVICE = {
  file: 'name that test too, or check --ext; its path must end as it does in the results',
  name: 'name its test file too, or have the runner report files; a name must stand in the source as a string or a function',
  several: 'give the tests of this name different names, or have the runner report files',
};

const MAY_LACK_ROWS = 'ends with a failure, and may have been stopped before the last row of its test';

function isNamedAfterTest(name: string): boolean {
  return isTestPath(`/${name.replace(/\.tap$/, '')}`) && extensionOf(name) !== 'xml';
}

function nameOf(origin: Origin | undefined): string | undefined {
  if (!origin) return undefined;
  if (origin.kind === 'crate') return origin.target ?? origin.name;
  return 'names' in origin ? origin.names.join('.') : origin.path;
}

function possibleFiles({ candidates, files = [] }: NamedResult): string[] {
  return candidates.length > 0 ? [...new Set(candidates.map(({ file }) => file))] : files;
}

const testLinksOf = ({ links }: TestFile): Link[] => links.filter(({ kind }) => kind === 'test');

function noResults(): FileResults {
  return {
    placed: [],
    unplaced: [],
    troubles: [],
    byTest: new Map(),
    traces: [],
    namesakes: new Set(),
    scriptRuns: [],
    doubtedBy: new Set(),
  };
}

/** For a file without links, where lines do not matter. */
function withoutLines({ points, trouble }: Run, facts: RunFacts): Result[] {
  const results = allPoints(points)
    .filter(standsForItself)
    .map((point) => resultOf(point, facts));
  return results.concat(troubleResult(trouble, facts) ?? []);
}

/** Gathers the results of any number of runs by test file. Each result is placed, unplaced in its file, or unmatched. */
export class Placement {
  private readonly byFile = new Map<string, FileResults>();
  private readonly strays = new Map<string, Unmatched>();
  private readonly tests: Map<string, TestFile>;
  private readonly zones: Map<string, Zones>;
  private readonly suite: Suite;
  private readonly origins: Origins;
  private readonly finder: TestFinder;

  constructor(tests: TestFile[], suite: Suite) {
    this.tests = new Map(tests.map((test) => [test.file, test]));
    this.zones = new Map(tests.map((test) => [test.file, new Zones(testLinksOf(test))]));
    this.suite = suite;
    this.origins = new Origins(suite);
    this.finder = new TestFinder(suite, this.origins);
  }

  /** The one file whose assertions a run has, if it is such a run. Its tests need not be searched for by name. */
  scriptOf(run: Run, results: ResultsFile): TestFile | undefined {
    const files = this.filesNamedBy(run, results);
    const test = files.length === 1 ? this.tests.get(files[0]) : undefined;
    if (!test || run.points.some(({ origin, isUnnamed }) => origin ?? isUnnamed)) return undefined;
    const { isScript, tests } = scanOf(test).language;
    return isScript || !tests ? test : undefined;
  }

  add(run: Run, results: ResultsFile): void {
    const { source, savedAt } = results;
    const name = this.testPathOf(results);
    const facts = { source, savedAt, startedAt: run.startedAt, flaw: flawOf(run) };
    const script = this.scriptOf(run, results);
    const origin = run.origin ?? (isNamedAfterTest(name) ? { kind: 'file', path: name } : undefined);
    if (script) this.addScript(run, script, facts);
    else this.addNamed({ ...run, origin }, facts);
  }

  finish(): { byFile: Map<string, FileResults>; unmatched: Unmatched[] } {
    for (const { placed, traces } of this.byFile.values())
      for (const results of [placed, traces]) results.sort((a, b) => a.line - b.line);
    return { byFile: this.byFile, unmatched: [...this.strays.values()] };
  }

  private testPathOf({ name, source }: ResultsFile): string {
    return name === source ? this.origins.pairing.testPathOf(name) : name;
  }

  private filesNamedBy({ origin }: Run, results: ResultsFile): string[] {
    const { name, source } = results;
    if (origin) return origin.kind === 'file' ? this.origins.pairing.filesFor(origin.path) : [];
    const files = this.origins.pairing.filesFor(this.testPathOf(results));
    // One TAP file may have any name, and beside one test file it is not in doubt.
    const isAlone = name === source && !isNamedAfterTest(name) && this.tests.size === 1;
    return files.length === 0 && isAlone ? [...this.tests.keys()] : files;
  }

  private addScript(run: Run, test: TestFile, facts: RunFacts): void {
    const { file, text } = test;
    const scan = scanOf(test);
    const placer = text === undefined ? undefined : new AssertionPlacer(this.targetOf(file));
    const results = placer?.placeRun(run, facts) ?? withoutLines(run, facts);
    for (const result of results) this.record(file, result);
    for (const point of allPoints(run.points).filter(isFailed)) {
      const spots = statedSpots(point.stated ?? [], [file], this.origins.pairing);
      for (const spot of spots.filter((one) => one.file !== file)) this.addTrace(resultOf(point, facts), spot);
    }
    const { troubles, scriptRuns } = this.resultsOf(file);
    if (run.trouble) troubles.push(run.trouble);
    const isClean = !run.trouble && !results.some((result) => isFailed(result) || isUnknown(result));
    scriptRuns.push({
      facts,
      isTerse: run.isTerse,
      provesAll: isClean && scan.language.isScript === true && (run.isTerse ?? results.length > 0),
      isAllPlaced: results.length > 0 && results.every(({ exact }) => exact),
      maybeSkipped: maybeSkipped(results, testLinksOf(test), scan, placer?.lines.uncertain ?? []),
    });
  }

  private addNamed({ points, origin, trouble, listsAll }: Run, facts: RunFacts): void {
    const results = this.finder.find(points, origin);
    const filesOfRun = [...new Set(results.flatMap(possibleFiles))];
    const doubted = new Set(listsAll ? [] : rowsInDoubt(results));
    const stopped = { ...facts, flaw: facts.flaw ?? MAY_LACK_ROWS };
    for (const result of results) {
      this.addResult(result, filesOfRun, doubted.has(result) ? stopped : facts);
      if (!isPassed(result.point)) this.addElsewhere(result, facts);
    }
    if (!trouble) return;
    // Without an origin, the trouble is that of a file which it names, or else casts doubt on all that the run had.
    const own = this.origins.filesOf(origin);
    const stated = (trouble.stated ?? []).flatMap(({ file = '' }) => this.origins.pairing.filesFor(file));
    const files = own ?? stated.slice(-1);
    for (const file of files) this.addTrouble(trouble, file, facts);
    if (files.length > 0 || !troubleResult(trouble, facts)) return;
    this.addStray(`${nameOf(origin) ?? facts.source}, which ${trouble.message}`, facts, 'failed', ADVICE.file);
    if (!own) this.doubt(filesOfRun, facts);
  }

  private addResult(named: NamedResult, filesOfRun: string[], facts: RunFacts): void {
    const { point, names, files, candidates } = named;
    const possible = possibleFiles(named);
    // A failure that has a file and no name is that of the file itself, as when it cannot be loaded.
    if (names.length === 0 && isFailed(point) && files?.length === 1) {
      const { stated, message: output } = point;
      return this.addTrouble({ kind: 'early', message: 'failed outside its tests', stated, output }, files[0], facts);
    }
    if (possible.length === 1) {
      if (candidates.length > 1) for (const { test } of candidates) this.resultsOf(possible[0]).namesakes.add(test);
      const { result, test } = placeNamed(named, this.targetOf(possible[0]), facts);
      return this.record(possible[0], result, test);
    }
    const unreadFile = files?.length === 0 ? nameOf(named.origin) : undefined;
    const advice = files?.length === 0 ? ADVICE.file : ADVICE.name;
    const name = unreadFile ?? (names.join(' ') || point.description);
    this.addStray(name, facts, point.outcome, candidates.length > 1 ? ADVICE.several : advice);
    if (isFailed(point)) this.doubt(files || possible.length > 0 ? possible : filesOfRun, facts);
  }

  /** A result that is no pass counts against all that leads to it, whichever test owns it. */
  private addElsewhere(named: NamedResult, facts: RunFacts): void {
    const { point, hosts = [] } = named;
    const result = { ...resultOf(point, facts), description: descriptionOf(named) };
    const hostFiles = hosts.map(({ file }) => file);
    if (hosts.length === 1) {
      const [{ file, test }] = hosts;
      addTo(this.resultsOf(file).byTest, test, { ...result, line: test.line, isForWholeTest: true });
    } else if (isFailed(point)) this.doubt(hostFiles, facts);

    const files = [...new Set([...(named.files ?? []), ...possibleFiles(named), ...hostFiles])];
    for (const spot of spotsOf(named, files, this.suite, this.origins.pairing)) this.addTrace(result, spot);
  }

  private addTrace(result: Result, { file, line }: Spot): void {
    if (this.targetOf(file).zones.isCovered(line)) this.resultsOf(file).traces.push({ ...result, line, exact: true });
  }

  private addTrouble(trouble: Trouble, file: string, facts: RunFacts): void {
    this.resultsOf(file).troubles.push(trouble);
    const failure = troubleResult(trouble, facts);
    if (failure) this.record(file, placeTrouble(failure, trouble, this.targetOf(file)));
  }

  private doubt(files: string[], { source }: RunFacts): void {
    for (const file of files) this.resultsOf(file).doubtedBy.add(source);
  }

  private addStray(name: string, { source }: RunFacts, outcome: Reported, advice: string): void {
    if (outcome === 'unknown') return;
    const create = (): Unmatched => ({ name, source, results: tally([]), failed: false, advice });
    const unmatched = getOrAdd(this.strays, `${source}\n${name}`, create);
    unmatched.results[outcome]++;
    unmatched.failed ||= outcome === 'failed';
  }

  private record(file: string, result: Result, test?: Test): void {
    const { placed, unplaced, byTest } = this.resultsOf(file);
    if (isPlaced(result)) placed.push(result);
    else unplaced.push(result);
    if (test && isPlaced(result)) addTo(byTest, test, result);
  }

  private resultsOf(file: string): FileResults {
    return getOrAdd(this.byFile, file, noResults);
  }

  private targetOf(file: string): Target {
    return { file, scan: this.suite.scans.get(file)!, zones: this.zones.get(file)! };
  }
}
