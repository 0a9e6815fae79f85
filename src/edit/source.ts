import type { Matcher } from '../match/match.ts';
import type { Snapshot } from '../project/project.ts';
import { Scan } from '../scan/scan.ts';
import type { Link, ScanOptions } from '../syntax/link.ts';
import { scanTest } from '../syntax/scan.ts';
import { decode } from '../text/decode.ts';

/** A test file, before or after an edit. */
export interface Source {
  file: string;
  bytes: Buffer;
  lines: string[];
  scan: Scan;
  links: Link[];
  options: ScanOptions;
  matcher: Matcher;
}

/** Throws an `InputError` for a file that is binary or past a limit. */
export function sourceOf(file: string, bytes: Buffer, { matcher, scanOptionsFor }: Snapshot): Source {
  const text = decode(bytes);
  const options = scanOptionsFor(file);
  const { links } = scanTest(file, text, options);
  return { file, bytes, lines: text.split('\n'), scan: new Scan(file, text), links, options, matcher };
}

export function isBlank({ lines }: Source, line: number): boolean {
  return lines[line - 1].trim() === '';
}

export function hasCode({ scan }: Source, line: number): boolean {
  return scan.codeLines[line - 1].trim() !== '';
}
