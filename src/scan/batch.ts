import type { Problem } from '../input/problem.ts';
import type { Link, Span, TestFile } from './link.ts';

/** What all links with one text have in common. */
type Wording = Pick<Link, 'text' | 'document' | 'section' | 'pattern' | 'keyphrases' | 'malformed'>;
type PackedLink = [wording: number, line: number, snippetEnd: number, live: boolean, spans: Span[]];

/** The links of some files as they cross between threads. Each wording crosses once, and goes by its number. */
interface PackedBatch {
  newWordings: Wording[];
  linksByFile: PackedLink[][];
  problems: Problem[];
}

export class BatchPacker {
  private readonly numbers = new Map<string, number>();

  pack(tests: TestFile[], problems: Problem[]): string {
    const newWordings: Wording[] = [];
    const pack = (link: Link): PackedLink => {
      const { text, document, section, pattern, keyphrases, malformed } = link;
      const key = malformed ? `${text}\n${malformed}` : text;
      if (!this.numbers.has(key)) {
        this.numbers.set(key, this.numbers.size);
        newWordings.push({ text, document, section, pattern, keyphrases, malformed });
      }
      return [this.numbers.get(key)!, link.line, link.snippetEnd, link.live, link.spans];
    };
    const linksByFile = tests.map(({ links }) => links.map(pack));
    // JSON crosses faster than objects do.
    return JSON.stringify({ newWordings, linksByFile, problems } satisfies PackedBatch);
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
    const { newWordings, linksByFile, problems } = JSON.parse(json) as PackedBatch;
    newWordings.forEach((wording) => this.wordings.push(wording));
    if (linksByFile.length < files.length) return undefined;
    const tests = files.map((file, index) => ({
      file,
      links: linksByFile[index].map((link) => this.linkIn(file, link)),
      source: undefined,
    }));
    return { tests, problems };
  }

  private linkIn(file: string, { 0: wording, 1: line, 2: snippetEnd, 3: live, 4: spans }: PackedLink): Link {
    const { document, section, pattern, keyphrases, text, malformed } = this.wordings[wording];
    return { file, line, snippetEnd, document, section, pattern, keyphrases, text, spans, live, malformed };
  }
}
