import { detectUtf16, mayBeUtf16 } from '../input/decode.ts';
import { unreadable, type Problem } from '../input/problem.ts';
import { readIfWanted } from '../input/read.ts';
import type { Detail, TestFile } from './link.ts';
import { rememberingReader } from './read-link.ts';
import { scanBytes, type ScanOptions } from './scan.ts';

const OPENER = Buffer.from('L<');

/** Most bytes of a suite are in files with no link, which need no decoding. */
function mayHaveLinks(window: Buffer, length: number, isFirst: boolean): boolean {
  // A search backwards needs no view of the filled part, which would cost as much as the search.
  if (length >= OPENER.length && window.lastIndexOf(OPENER, length - OPENER.length) >= 0) return true;
  return isFirst && mayBeUtf16(window, length) && detectUtf16(window.subarray(0, length)) !== undefined;
}

/** Reads and scans test files. One that cannot be read becomes a problem, and stops no other. */
export class FileScanner {
  private readonly options: ScanOptions;

  constructor(detail: Detail) {
    this.options = { read: rememberingReader(), detail };
  }

  scan(files: string[], problems: Problem[]): TestFile[] {
    const keepsText = this.options.detail === 'text';
    const tests: TestFile[] = [];
    files.forEach((file) => {
      try {
        const bytes = readIfWanted(file, mayHaveLinks);
        const scanned = bytes && scanBytes(file, bytes, problems, this.options);
        const links = scanned?.links ?? [];
        tests.push({ file, links, source: keepsText && links.length > 0 ? scanned!.source : undefined });
      } catch (error) {
        problems.push(unreadable(file, error));
      }
    });
    return tests;
  }
}
