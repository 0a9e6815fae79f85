import { firstIndex } from '../collections.ts';
import type { Mark, Test } from './parts.ts';

/** A mark, and the test or group that it is for, if it is for one. */
export interface FoundMark {
  mark: Mark;
  owner?: Test;
  /** Its own line, or the last line of the statements below that it acts on. */
  end: number;
  holdsFor?: (implementation: string) => boolean;
}

function marksOf(found: FoundMark[], implementation: string | undefined): Mark[] {
  const holding = found.filter(({ holdsFor }) => implementation === undefined || !holdsFor || holdsFor(implementation));
  return holding.map(({ mark }) => mark);
}

/** A file's marks, by the lines that they are for. Fudge marks that are for another implementation are left out. */
export class MarkIndex {
  readonly found: FoundMark[];
  /** Whether any is for a named test or a group. */
  readonly hasOwners: boolean;
  private readonly forFile: FoundMark[];
  /** For each mark, the last line that it or an earlier one is for. */
  private readonly reached: number[] = [];

  constructor(found: FoundMark[]) {
    this.found = found;
    this.hasOwners = found.some(({ owner }) => owner);
    this.forFile = found.filter(({ mark }) => mark.isForFile);
    for (const { end } of found) this.reached.push(Math.max(end, this.reached.at(-1) ?? 0));
  }

  all(implementation?: string): Mark[] {
    return marksOf(this.found, implementation);
  }

  /** Those that stand in some lines or reach into them. One for the file may be there twice. */
  over(first: number, last: number, implementation?: string): Mark[] {
    const near = this.found.slice(
      firstIndex(this.reached, (end) => end >= first),
      firstIndex(this.found, ({ mark }) => mark.line > last),
    );
    return marksOf([...this.forFile, ...near.filter(({ end }) => end >= first)], implementation);
  }
}
