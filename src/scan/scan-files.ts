import { decode, detectUtf16 } from '../input/decode.ts';
import { unreadable, type Problem } from '../input/problem.ts';
import { reusingReader } from '../input/read.ts';
import type { TestFile } from './link.ts';
import { scanBytes } from './scan.ts';

const OPENER = Buffer.from('L<');

/** Reads and scans test files. One that cannot be read becomes a problem, and stops no other. */
export function scanFiles(
  files: string[],
  keepText: boolean,
  problems: Problem[],
  onFile: (done: number) => void,
): TestFile[] {
  const read = reusingReader();
  const tests: TestFile[] = [];

  for (const file of files) {
    try {
      const bytes = read(file);
      // Most bytes of a suite are in files with no link, which need no decoding.
      const mayHaveLinks = detectUtf16(bytes) !== undefined || bytes.includes(OPENER);
      const scanned = mayHaveLinks ? scanBytes(file, bytes) : { links: [], problems: [] };
      tests.push({
        file,
        links: scanned.links,
        text: keepText && scanned.links.length > 0 ? decode(bytes) : undefined,
      });
      for (const problem of scanned.problems) problems.push(problem);
    } catch (error) {
      problems.push(unreadable(file, error));
    }
    onFile(tests.length);
  }
  return tests;
}
