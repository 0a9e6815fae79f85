import type { Problem } from '../input/problem.ts';
import { linkAt, type Link, type TestFile, type Wording } from './link.ts';

/** The links of some files as they cross between threads. Most wordings cross once, and then go by their number. */
interface PackedBatch {
  newWordings: Wording[];
  /** For each file its number of links, and then for each link: wording, line, column, snippet end, live. */
  numbers: number[];
  problems: Problem[];
  files: number;
}

export class BatchPacker {
  private readonly known = new Map<string, number>();
  private count = 0;

  pack(tests: TestFile[], problems: Problem[]): string {
    const newWordings: Wording[] = [];
    const numbers: number[] = [];
    tests.forEach(({ links }) => {
      numbers.push(links.length);
      links.forEach((link) =>
        numbers.push(this.numberOf(link, newWordings), link.line, link.column, link.snippetEnd, Number(link.live)),
      );
    });
    // JSON crosses faster than objects do.
    return JSON.stringify({ newWordings, numbers, problems, files: tests.length } satisfies PackedBatch);
  }

  private numberOf(link: Link, newWordings: Wording[]): number {
    const textTellsAll = !link.runOn && !link.malformed;
    if (textTellsAll && this.known.has(link.text)) return this.known.get(link.text)!;
    const { document, section, pattern, text, length, runOn, malformed } = link;
    newWordings.push({ document, section, pattern, text, length, runOn, malformed });
    if (textTellsAll) this.known.set(text, this.count);
    return this.count++;
  }
}

export interface ScannedBatch {
  tests: TestFile[];
  problems: Problem[];
}

/** Takes the batches in the order that they were packed in. */
export class BatchUnpacker {
  private readonly wordings: Wording[] = [];

  /** Undefined if a file could not be read, which is worth a second try. */
  unpack(files: string[], json: string): ScannedBatch | undefined {
    const { newWordings, numbers, problems, files: fileCount } = JSON.parse(json) as PackedBatch;
    newWordings.forEach((wording) => this.wordings.push(wording));
    if (fileCount < files.length) return undefined;
    let at = 0;
    const tests = files.map((file) => {
      const links = new Array<Link>(numbers[at++]);
      for (let index = 0; index < links.length; index++, at += 5)
        links[index] = linkAt(
          this.wordings[numbers[at]],
          file,
          numbers[at + 1],
          numbers[at + 2],
          numbers[at + 3],
          numbers[at + 4] === 1,
        );
      return { file, links, source: undefined };
    });
    return { tests, problems };
  }
}
