import { firstIndex, groupBy } from '../../collections.ts';
import type { Scan } from '../../scan/scan.ts';
import { isFailed, isPassed, type Result, type RunFacts, type Stated, type Trouble } from '../outcome.ts';
import { resultOf, troubleResult, type Run, type TestPoint } from '../run.ts';
import type { Target } from './by-name.ts';
import { Descriptions } from './descriptions.ts';
import { namesFile } from './pair-files.ts';
import { ScriptLines } from './script-lines.ts';
import type { Zones } from './zones.ts';

/** A result that is being placed. */
interface Slot extends Result {
  point: TestPoint;
}

/** Both lines are outside the range. */
interface Bounds {
  after: number;
  before: number;
}

/** Neighbouring results that have no line yet, between the lines of those around them. */
interface Gap extends Bounds {
  slots: Slot[];
  isLast: boolean;
}

function linesWithin(sorted: number[], { after, before }: Bounds): number[] {
  return sorted.slice(
    firstIndex(sorted, (line) => line > after),
    firstIndex(sorted, (line) => line >= before),
  );
}

function gapsIn(slots: Slot[], bounds: Bounds): Gap[] {
  const gaps: Gap[] = [];
  let gap: Gap = { ...bounds, slots: [], isLast: true };
  for (const slot of slots) {
    if (slot.line === undefined) {
      gap.slots.push(slot);
      continue;
    }
    gaps.push({ ...gap, before: slot.line, isLast: false });
    gap = { ...bounds, after: slot.line, slots: [], isLast: true };
  }
  return [...gaps, gap].filter((one) => one.slots.length > 0);
}

/** Places the assertions of one file by evidence, from the strongest down: a stated line, the description, the order. */
export class AssertionPlacer {
  readonly lines: ScriptLines;
  private readonly file: string;
  private readonly scan: Scan;
  private readonly zones: Zones;
  private readonly descriptions: Descriptions;
  private readonly lastLine: number;

  constructor({ file, scan, zones }: Target) {
    this.file = file;
    this.scan = scan;
    this.zones = zones;
    this.lines = new ScriptLines(scan);
    this.descriptions = new Descriptions(scan);
    this.lastLine = scan.lineAt(scan.text.trimEnd().length);
  }

  /** The results in the order of the run. */
  placeRun({ points, trouble }: Run, facts: RunFacts): Result[] {
    const whole = { after: 0, before: this.lastLine + 1 };
    const slots = this.slotsOf(points, whole, facts);
    for (const gap of gapsIn(slots, whole)) this.byOrder(gap, trouble?.kind !== 'early' || !gap.isLast);
    const results = this.withSubtests(slots, whole);
    const failure = troubleResult(trouble, facts);
    if (!failure || !trouble) return results;
    return [...results, trouble.kind === 'early' ? this.placeDeath(failure, trouble, results.at(-1)) : failure];
  }

  /** By the line that the error names, by its words, or because the last assertion and the next are in one snippet. */
  private placeDeath(failure: Result, { stated, clue = '' }: Trouble, last: Result | undefined): Result {
    const isOwnLine = (line: number): boolean => this.zones.isCovered(line) && !this.lines.helperAt(line);
    // A warning names a line as an error does, so only the last counts.
    const named = this.statedLines(stated).at(-1);
    if (named !== undefined && isOwnLine(named)) return { ...failure, line: named, exact: true };
    const [from, to] = this.linesOfClue(clue) ?? this.linesAfter(last);
    return this.zones.areOne([from, to]) && isOwnLine(from) ? { ...failure, line: from, exact: false } : failure;
  }

  private linesOfClue(clue: string): [number, number] | undefined {
    const lines = this.descriptions.linesOf(clue);
    return lines.length === 1 ? [lines[0], this.scan.testAround(lines[0])?.end ?? lines[0]] : undefined;
  }

  private linesAfter(last: Result | undefined): [number, number] {
    const from = last?.line ?? 0;
    const next = last?.exact ? this.lines.asserting.find((line) => line > from) : undefined;
    return [from, next ?? Infinity];
  }

  private slotsOf(points: TestPoint[], bounds: Bounds, facts: RunFacts): Slot[] {
    const slots = points.map((point): Slot => ({ ...resultOf(point, facts), point }));
    for (const slot of slots) this.byStatedLine(slot);
    this.byDescription(slots, bounds);
    for (const gap of gapsIn(slots, bounds)) this.byDescription(gap.slots, gap);
    return slots;
  }

  private withSubtests(slots: Slot[], bounds: Bounds): Result[] {
    return slots.flatMap(({ point: { subtests = [] }, ...own }, index) =>
      subtests.length === 0 ? own : this.placeSubtest(own, subtests, slots.at(index + 1)?.line, bounds),
    );
  }

  /** A subtest stands for the tests inside it, and for itself too where they do not explain its outcome. */
  private placeSubtest(own: Result, points: TestPoint[], nextLine = 0, outer: Bounds): Result[] {
    const start = own.exact ? own.line : undefined;
    const around = this.scan.testAround(start ?? 0);
    const end = around?.line === start ? around?.end : undefined;
    const after = start ?? outer.after;
    const before = nextLine > after ? nextLine : outer.before;
    // A subtest of one line has its assertions on that line.
    const bounds = end === undefined ? { after, before } : { after: Math.min(after, end - 1), before: end + 1 };
    const inner = this.withSubtests(this.slotsOf(points, bounds, own.run), bounds);
    const lines = [own.line, end, ...inner.map(({ line }) => line)].filter((line) => line !== undefined);
    const isInOneSnippet = own.line !== undefined && this.zones.areOne(lines);
    // Tests that a helper makes have no line of their own, but the helper's call has.
    const results = inner.map((result) =>
      result.line === undefined && isInOneSnippet ? { ...result, line: own.line, exact: own.exact } : result,
    );
    if (isPassed(own) || results.some(({ outcome }) => outcome === own.outcome)) return results;
    return [...results, isInOneSnippet ? own : { ...own, line: undefined, exact: undefined }];
  }

  private statedLines(stated: Stated[] = []): number[] {
    const inFile = stated.filter(({ file }) => namesFile(file, this.file));
    return inFile.map(({ line }) => line).filter((line) => line >= 1 && line <= this.lastLine);
  }

  /** A line in a helper tells the snippet only if all the helper's calls are in one. */
  private settle(slot: Slot, line: number): void {
    const uses = this.lines.helperAt(line)?.uses ?? [];
    const isCalledByHelper = uses.some((use) => this.lines.helperAt(use));
    if (this.zones.areOne([line, ...uses])) Object.assign(slot, { line, exact: true });
    else if (this.zones.areOne(uses) && !isCalledByHelper) Object.assign(slot, { line: uses[0], exact: false });
  }

  private byStatedLine(slot: Slot): void {
    const line = this.statedLines(slot.point.stated).at(0);
    if (line === undefined) return;
    const subtest = this.scan.testAround(line);
    // Perl names the last line of a failed subtest.
    if (slot.point.subtests && subtest?.end === line) return this.settle(slot, subtest.line);
    // A failure outside every snippet may be in a helper that was not seen as one, so it needs more evidence.
    if (!isFailed(slot) || subtest || this.zones.isCovered(line) || this.lines.helperAt(line)) this.settle(slot, line);
  }

  private byDescription(slots: Slot[], bounds: Bounds): void {
    for (const [description, alike] of groupBy(slots, (slot) => slot.description)) {
      const lines = linesWithin(this.descriptions.linesOf(description), bounds);
      if (lines.length !== 1 && lines.length !== alike.length) continue;
      const span = { after: lines[0] - 1, before: lines[lines.length - 1] + 1 };
      const isGuess = !this.zones.areOne(lines) && linesWithin(this.lines.uncertain, span).length > 0;
      if (isGuess && !alike.every(isPassed)) continue;
      for (const [index, slot] of alike.entries())
        if (slot.line === undefined) this.settle(slot, lines[index % lines.length]);
    }
  }

  private byOrder(gap: Gap, isWhole: boolean): void {
    const { slots, after, before } = gap;
    const isOutsideHelpers = (line: number): boolean => !this.lines.helperAt(line);
    const hasOnlyPasses = slots.every(isPassed);
    const asserting = linesWithin(this.lines.asserting, gap)
      .filter(isOutsideHelpers)
      .filter((line) => !(hasOnlyPasses && this.lines.failing.has(line)));
    // A pass in the wrong snippet hides nothing. Any other outcome would.
    const uncertain = hasOnlyPasses
      ? []
      : linesWithin(this.lines.uncertain, { after: after - 1, before: before + 1 }).filter(isOutsideHelpers);
    const hasSkip = slots.some(({ outcome }) => outcome === 'skipped');
    if (isWhole && !hasSkip && uncertain.length === 0 && asserting.length === slots.length) {
      for (const [index, slot] of slots.entries()) Object.assign(slot, { line: asserting[index], exact: true });
      return;
    }
    const line = this.lineInOnlySnippet(gap, [...asserting, ...uncertain]);
    if (line !== undefined) for (const slot of slots) Object.assign(slot, { line, exact: false });
  }

  private lineInOnlySnippet({ slots, after, before }: Gap, possible: number[]): number | undefined {
    // A failure may be from the next result's own statement, as in a loop.
    const last = slots.some(isFailed) ? Math.min(before, this.lastLine) : before - 1;
    if (after < before && this.zones.areOne([after, last])) return Math.max(after, 1);
    if (possible.length > 0 && this.zones.areOne(possible)) return possible[0];
    return after === before ? after : undefined;
  }
}
