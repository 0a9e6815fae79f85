import { firstIndex, groupBy } from '../collections.ts';
import { languageOf } from '../language/languages.ts';
import type { TestFile } from '../syntax/link.ts';
import { countOf } from '../text/strings.ts';
import { Calls } from './calls.ts';
import type { FileResults, FileRun, Result, TestPoint } from './outcome.ts';
import { namesFromEnd } from './pair-files.ts';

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

/** Places results by evidence, from the strongest down: a stated line, the description, the order. */
class Placer {
  private readonly test: TestFile;
  private readonly calls: Calls;
  readonly whole: Bounds;

  constructor(test: TestFile, text: string) {
    this.test = test;
    this.calls = new Calls(text, languageOf(test.file, text));
    this.whole = { after: 0, before: countOf('\n', text) + 2 };
  }

  place(points: TestPoint[], bounds: Bounds, reachedEnd: boolean): Result[] {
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
    const after = own.exact ? own.line! : outer.after;
    const inner = this.place(
      point.subtests,
      { after, before: next !== undefined && next > after ? next : outer.before },
      true,
    );
    const results = inner.map((result): Result => {
      const outcome = own.outcome === 'todo' && result.outcome === 'failed' ? 'todo' : result.outcome;
      if (result.line !== undefined) return { ...result, outcome };
      // Tests that a helper makes have no line of their own, but the helper's call has.
      const inOneSnippet = inner.every(
        ({ line }) => line === undefined || this.snippetOf(line) === this.snippetOf(own.line ?? -1),
      );
      return inOneSnippet ? { ...result, outcome, line: own.line, exact: own.exact } : { ...result, outcome };
    });
    return own.outcome === 'passed' || results.some(({ outcome }) => outcome === own.outcome)
      ? results
      : [...results, own];
  }

  private byStatedLine(slot: Slot): void {
    const { stated } = slot.point;
    if (!stated || stated.line < 1 || stated.line >= this.whole.before) return;
    if (stated.file === undefined || namesFromEnd(stated.file)[0] === namesFromEnd(this.test.file)[0]) {
      Object.assign(slot, { line: stated.line, exact: true });
    }
  }

  private byDescription(slots: Slot[], bounds: Bounds): void {
    for (const [description, alike] of groupBy(slots, (slot) => slot.description)) {
      const lines = linesWithin(this.calls.linesDescribed(description), bounds);
      if (lines.length !== 1 && lines.length !== alike.length) continue;
      alike.forEach((slot, index) => {
        if (slot.line === undefined) Object.assign(slot, { line: lines[index % lines.length], exact: true });
      });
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
    const between = linesWithin(lines, { after, before }).filter((line) => !(allPassed && failing.has(line)));
    if (isComplete && between.length === gap.length && gap.every(({ outcome }) => outcome !== 'skipped')) {
      return gap.forEach((slot, index) => Object.assign(slot, { line: between[index], exact: true }));
    }
    const inOneSnippet = (first: number, last: number): boolean => this.snippetOf(first) === this.snippetOf(last);
    let line: number | undefined;
    if (inOneSnippet(after, before - 1)) line = after || 1;
    else if (between.length > 0 && inOneSnippet(between[0], between.at(-1)!)) line = between[0];
    if (line !== undefined) for (const slot of gap) Object.assign(slot, { line, exact: false });
  }

  /** The last line of the snippet that a line is in, or 0 above the first link. */
  private snippetOf(line: number): number {
    const { links } = this.test;
    return links[firstIndex(links, (link) => link.line > line) - 1]?.snippetEnd ?? 0;
  }
}

function leaves(points: TestPoint[]): Result[] {
  return points.flatMap(({ outcome, description, subtests }) =>
    subtests?.length ? leaves(subtests) : [{ outcome, description }],
  );
}

export function placeResults(test: TestFile, run: FileRun): FileResults {
  if (test.text === undefined) return { placed: [], unplaced: leaves(run.points), trouble: run.trouble };
  const placer = new Placer(test, test.text);
  const results = placer.place(run.points, placer.whole, !run.trouble);
  return {
    placed: results
      .filter((result): result is Result & { line: number } => result.line !== undefined)
      .sort((a, b) => a.line - b.line),
    unplaced: results.filter(({ line }) => line === undefined),
    trouble: run.trouble,
  };
}
