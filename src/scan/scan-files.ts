import { detectUtf16 } from '../input/decode.ts';
import { unreadable, type Problem } from '../input/problem.ts';
import { readIfWanted } from '../input/read.ts';
import type { TestFile } from './link.ts';
import { rememberingReader } from './read-link.ts';
import { scanBytes } from './scan.ts';

const OPENER = Buffer.from('L<');
const WINDOW_BYTES = 2 ** 17;

/** Most bytes of a suite are in files with no link, which need no decoding. */
function mayHaveLinks(part: Buffer, isFirst: boolean): boolean {
  return part.indexOf(OPENER) >= 0 || (isFirst && detectUtf16(part) !== undefined);
}

/** Reads and scans test files. One that cannot be read becomes a problem, and stops no other. */
export class FileScanner {
  private readonly window = Buffer.allocUnsafeSlow(WINDOW_BYTES);
  private readonly readLink = rememberingReader();
  private readonly keepsText: boolean;

  constructor(keepsText: boolean) {
    this.keepsText = keepsText;
  }

  scan(files: string[], problems: Problem[], onFile?: () => void): TestFile[] {
    const tests: TestFile[] = [];
    files.forEach((file) => {
      try {
        const bytes = readIfWanted(file, this.window, mayHaveLinks);
        const scanned = bytes && scanBytes(file, bytes, problems, this.readLink);
        const links = scanned?.links ?? [];
        tests.push({ file, links, source: this.keepsText && links.length > 0 ? scanned!.source : undefined });
      } catch (error) {
        problems.push(unreadable(file, error));
      }
      onFile?.();
    });
    return tests;
  }
}
