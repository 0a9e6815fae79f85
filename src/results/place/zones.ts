import { firstIndex } from '../../collections.ts';
import type { Link } from '../../syntax/link.ts';

/** Cuts a file into the stretches of lines that the same snippets cover. */
export class Zones {
  private readonly starts: number[];
  private readonly covered: boolean[];

  constructor(links: Link[]) {
    const changes = new Map<number, number>();
    for (const { snippetStart, snippetEnd } of links) {
      changes.set(snippetStart, (changes.get(snippetStart) ?? 0) + 1);
      changes.set(snippetEnd + 1, (changes.get(snippetEnd + 1) ?? 0) - 1);
    }
    this.starts = [...changes.keys()].sort((a, b) => a - b);
    let depth = 0;
    this.covered = [false, ...this.starts.map((line) => (depth += changes.get(line)!) > 0)];
  }

  isCovered(line: number): boolean {
    return this.covered[this.zoneOf(line)];
  }

  areOne(lines: number[]): boolean {
    return lines.every((line) => this.zoneOf(line) === this.zoneOf(lines[0]));
  }

  private zoneOf(line: number): number {
    return firstIndex(this.starts, (start) => start > line);
  }
}
