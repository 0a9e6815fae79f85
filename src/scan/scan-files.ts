import { detectUtf16 } from '../input/decode.ts';
import { unreadable, type Problem } from '../input/problem.ts';
import { readIfWanted } from '../input/read.ts';
import type { TestFile } from './link.ts';
import { scanBytes } from './scan.ts';

const OPENER = Buffer.from('L<');
const WINDOW_BYTES = 2 ** 17;

/** Most bytes of a suite are in files with no link, which need no decoding. */
function mayHaveLinks(part: Buffer, isFirst: boolean): boolean {
  return part.indexOf(OPENER) >= 0 || (isFirst && detectUtf16(part) !== undefined);
}

/** Reads and scans test files. One that cannot be read becomes a problem, and stops no other. */
export function scanFiles(
  files: string[],
  keepText: boolean,
  problems: Problem[],
  onFile: (done: number) => void,
): TestFile[] {
  const window = Buffer.allocUnsafeSlow(WINDOW_BYTES);
  const tests: TestFile[] = [];

  for (const file of files) {
    try {
      const bytes = readIfWanted(file, window, mayHaveLinks);
      const scanned = bytes && scanBytes(file, bytes, problems);
      const links = scanned?.links ?? [];
      tests.push({ file, links, source: keepText && links.length > 0 ? scanned!.source : undefined });
    } catch (error) {
      problems.push(unreadable(file, error));
    }
    onFile(tests.length);
  }
  return tests;
}
