import { decode, detectUtf16 } from '../input/decode.ts';
import { unreadable, type Problem } from '../input/problem.ts';
import { reusingReader } from '../input/read.ts';
import type { TestFile } from './link.ts';
import { scanLinks } from './scan.ts';

const OPENER = Buffer.from('L<');

/** Reads and scans test files. One that cannot be read becomes a problem, and stops no other. */
export function scanFiles(
  files: string[],
  options: { keepText: boolean; onFile?: (done: number) => void },
  problems: Problem[],
): TestFile[] {
  const read = reusingReader();
  const tests: TestFile[] = [];
  for (const file of files) {
    try {
      const bytes = read(file);
      // Most bytes of a suite are in files with no link, which need no decoding.
      const text = detectUtf16(bytes) || bytes.includes(OPENER) ? decode(bytes) : undefined;
      const scanned = text === undefined ? { links: [], problems: [] } : scanLinks(file, text);
      tests.push({ file, links: scanned.links, text: options.keepText && scanned.links.length > 0 ? text : undefined });
      for (const problem of scanned.problems) problems.push(problem);
    } catch (error) {
      problems.push(unreadable(file, error));
    }
    options.onFile?.(tests.length);
  }
  return tests;
}
