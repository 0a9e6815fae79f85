import { gather } from '../input/collections.ts';
import type { Problem } from '../input/problem.ts';
import { compareText } from '../input/text.ts';
import { Helper } from './helper.ts';
import type { Detail, TestFile } from './link.ts';
import { FileScanner } from './scan-files.ts';

const BATCH_SIZE = 100;
/** With fewer, the scan is over before a thread has started. */
const BATCHES_WORTH_A_HELPER = 20;

/** While files are being found, none is read, and the total grows. */
type OnProgress = (read: number, total: number) => void;

/**
 * Gathers test files as they are found, and scans them. In a large suite a helper starts on the first ones at
 * once, and this thread later works back from the last. It never waits, so a helper that fails costs only time.
 */
export class Suite {
  private readonly batches: string[][] = [];
  private filling: string[] = [];
  private readonly detail: Detail;
  private readonly onProgress: OnProgress;
  private helper?: Helper;

  constructor(detail: Detail, onProgress: OnProgress) {
    this.detail = detail;
    this.onProgress = onProgress;
  }

  add(file: string): void {
    if (this.filling.push(file) < BATCH_SIZE) return;
    this.batches.push(this.filling);
    this.helper?.ask(this.filling);
    this.filling = [];
    this.onProgress(0, this.batches.length * BATCH_SIZE);
    // Where the texts are kept, a helper measured no faster.
    if (this.batches.length !== BATCHES_WORTH_A_HELPER || this.detail === 'text') return;
    this.helper = Helper.start(this.detail);
    for (const batch of this.batches) this.helper?.ask(batch);
  }

  /** The files that could be read, sorted. */
  scan(problems: Problem[]): TestFile[] {
    const scanner = new FileScanner(this.detail);
    const total = this.batches.length * BATCH_SIZE + this.filling.length;
    let done = 0;
    const scanBatch = (batch: string[]): TestFile[] => {
      const helped = this.helper?.answerFor(batch);
      if (helped) this.close();
      helped?.problems.forEach((problem) => problems.push(problem));
      const tests = helped?.tests ?? scanner.scan(batch, problems);
      this.onProgress((done += batch.length), total);
      return tests;
    };
    const scanned = [...this.batches, this.filling].reverse().map(scanBatch).reverse();
    return gather(scanned, (tests) => tests).sort((a, b) => compareText(a.file, b.file));
  }

  close(): void {
    this.helper?.stop();
  }
}
