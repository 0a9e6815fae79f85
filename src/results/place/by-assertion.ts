import { firstIndex, groupBy } from '../../collections.ts';
import { Scan } from '../../scan/scan.ts';
import type { TestFile } from '../../syntax/link.ts';
import { countOf } from '../../text/strings.ts';
import {
  isFailed,
  troubleResult,
  type Result,
  type Run,
  type Stated,
  type TestPoint,
  type Trouble,
} from '../outcome.ts';
import { Calls } from './calls.ts';
import { namesFile } from './pair-files.ts';
import { Zones } from './zones.ts';

interface Slot extends Result {
  point: TestPoint;
}

interface Bounds {
  /** Both lines are outside the range. */
  after: number;
  before: number;
}

function linesWithin(sorted: number[], { after, before }: Bounds): number[] {
  return sorted.slice(
    firstIndex(sorted, (line) => line > after),
    firstIndex(sorted, (line) => line >= before),
  );
}

/** Places the assertions of one file by evidence, from the strongest down: a stated line, the description, the order. */
export class AssertionPlacer {
  private readonly file: string;
  private readonly calls: Calls;
  private readonly zones: Zones;
  private readonly scan: Scan;
  private readonly whole: Bounds;

  constructor({ file, links }: TestFile, text: string) {
    this.scan = new Scan(file, text);
    this.file = file;
    this.calls = new Calls(this.scan);
    this.zones = new Zones(links);
    this.whole = { after: 0, before: countOf('\n', text) + 2 };
  }

  placeRun({ points, trouble }: Run): Result[] {
    const results = this.place(points, this.whole, trouble?.kind !== 'early');
    return [
      ...results,
      ...troubleResult(trouble).map((failure) => this.placeTrouble(failure, trouble!, results.at(-1))),
    ];
  }

  /** By the line that the error names, by its words, or because the last test and the next are in one snippet. */
  private placeTrouble(result: Result, { kind, stated = [], clue }: Trouble, last: Result | undefined): Result {
    // A warning names a line as an error does, so only the last counts.
    const named = this.statedLines(stated)
      .slice(-1)
      .find((line) => kind === 'early' && !this.calls.helperAt(line) && this.zones.isCovered(line));
    if (named !== undefined) return { ...result, line: named, exact: true };
    const [described, another] = clue ? this.calls.linesDescribed(clue) : [];
    const next = last?.exact ? this.calls.lines.find((line) => line > last.line!) : undefined;
    const ends =
      described && !another
        ? [described, this.scan.testAround(described)?.end ?? described]
        : [last?.line ?? 0, next ?? Infinity];
    const isKnown =
      kind === 'early' && this.zones.areOne(ends) && this.zones.isCovered(ends[0]) && !this.calls.helperAt(ends[0]);
    return isKnown ? { ...result, line: ends[0], exact: false } : result;
  }

  private place(points: TestPoint[], bounds: Bounds, reachedEnd: boolean): Result[] {
    const slots = points.map((point): Slot => ({ point, outcome: point.outcome, description: point.description }));
    for (const slot of slots) this.byStatedLine(slot);
    this.byDescription(slots, bounds);
    this.eachGap(slots, bounds, (gap, around) => this.byDescription(gap, around));
    if (bounds === this.whole) {
      this.eachGap(slots, bounds, (gap, around, isLast) => this.byOrder(gap, around, reachedEnd || !isLast));
    }
    return slots.flatMap((slot, index) => this.withSubtests(slot, slots[index + 1]?.line, bounds));
  }

  /** A subtest stands for the tests inside it, and for itself too where they do not explain its outcome. */
  private withSubtests({ point, ...own }: Slot, next: number | undefined, outer: Bounds): Result[] {
    if (!point.subtests?.length) return [own];
    const around = own.exact ? this.scan.testAround(own.line!) : undefined;
    const named = around?.line === own.line ? around : undefined;
    const after = own.exact ? own.line! : outer.after;
    const before = named ? named.end + 1 : next !== undefined && next > after ? next : outer.before;
    const inner = this.place(point.subtests, { after: after - Number(named?.end === after), before }, true);
    const inOneSnippet =
      own.line !== undefined &&
      this.zones.areOne([own.line, named?.end ?? own.line, ...inner.flatMap(({ line }) => line ?? [])]);
    const results = inner.map((result): Result => {
      const outcome = own.outcome === 'todo' && isFailed(result) ? 'todo' : result.outcome;
      // Tests that a helper makes have no line of their own, but the helper's call has.
      return result.line === undefined && inOneSnippet
        ? { ...result, outcome, line: own.line, exact: own.exact }
        : { ...result, outcome };
    });
    if (own.outcome === 'passed' || results.some(({ outcome }) => outcome === own.outcome)) return results;
    return [...results, isFailed(own) && !inOneSnippet ? { outcome: own.outcome, description: own.description } : own];
  }

  private statedLines(stated: Stated[]): number[] {
    return stated
      .filter(({ file, line }) => line >= 1 && line < this.whole.before && namesFile(file, this.file))
      .map(({ line }) => line);
  }

  /** A line in a helper tells the snippet only if all the helper's calls are in one. */
  private settle(slot: Slot, line: number): void {
    const helper = this.calls.helperAt(line);
    if (!helper || this.zones.areOne([line, ...helper.uses])) Object.assign(slot, { line, exact: true });
    else if (this.zones.areOne(helper.uses) && !helper.uses.some((use) => this.calls.helperAt(use)))
      Object.assign(slot, { line: helper.uses[0], exact: false });
  }

  private byStatedLine(slot: Slot): void {
    const [line] = this.statedLines(slot.point.stated ?? []);
    if (line === undefined) return;
    const subtest = this.scan.testAround(line);
    // Perl names the last line of a failed subtest.
    if (slot.point.subtests && subtest?.end === line) this.settle(slot, subtest.line);
    // A failure outside every snippet may be in a helper that was not seen as one, so it needs more evidence.
    else if (!isFailed(slot) || subtest || this.zones.isCovered(line) || this.calls.helperAt(line))
      this.settle(slot, line);
  }

  private byDescription(slots: Slot[], bounds: Bounds): void {
    for (const [description, alike] of groupBy(slots, (slot) => slot.description)) {
      const lines = linesWithin(this.calls.linesDescribed(description), bounds);
      if (lines.length !== 1 && lines.length !== alike.length) continue;
      const isByOrder = lines.length > 1 && !this.zones.areOne(lines);
      if (
        isByOrder &&
        alike.some(isFailed) &&
        linesWithin(this.calls.uncertain, { after: lines[0] - 1, before: lines.at(-1)! + 1 }).length > 0
      )
        continue;
      alike.forEach((slot, index) => slot.line === undefined && this.settle(slot, lines[index % lines.length]));
    }
  }

  /** Visits each run of unplaced results with the lines of the placed ones around it. */
  private eachGap(slots: Slot[], bounds: Bounds, visit: (gap: Slot[], around: Bounds, isLast: boolean) => void): void {
    for (let from = 0; from < slots.length; from++) {
      let to = from;
      while (to < slots.length && slots[to].line === undefined) to++;
      const around = { after: slots[from - 1]?.line ?? bounds.after, before: slots[to]?.line ?? bounds.before };
      if (to > from) visit(slots.slice(from, to), around, to === slots.length);
      from = to;
    }
  }

  private byOrder(gap: Slot[], { after, before }: Bounds, isComplete: boolean): void {
    const { lines, failing } = this.calls;
    const allPassed = gap.every(({ outcome }) => outcome === 'passed');
    const isCalled = (line: number): boolean => !this.calls.helperAt(line);
    const between = linesWithin(lines, { after, before }).filter(
      (line) => isCalled(line) && !(allPassed && failing.has(line)),
    );
    const uncertain = gap.some(isFailed)
      ? linesWithin(this.calls.uncertain, { after: after - 1, before: before + 1 }).filter(isCalled)
      : [];
    if (
      isComplete &&
      uncertain.length === 0 &&
      between.length === gap.length &&
      gap.every(({ outcome }) => outcome !== 'skipped')
    ) {
      return gap.forEach((slot, index) => Object.assign(slot, { line: between[index], exact: true }));
    }
    const possible = [...between, ...uncertain];
    let line: number | undefined;
    if (
      after < before &&
      this.zones.areOne([after, gap.some(isFailed) ? Math.min(before, this.whole.before - 2) : before - 1])
    )
      line = after || 1;
    else if (possible.length > 0 && this.zones.areOne(possible)) line = possible[0];
    else if (after === before) line = after;
    if (line !== undefined) for (const slot of gap) Object.assign(slot, { line, exact: false });
  }
}
