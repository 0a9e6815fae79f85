import type { Link } from '../syntax/link.ts';
import { disk } from '../workspace/disk.ts';

/** A file, or one line of it. */
export interface FilePlace {
  file: string;
  line?: number;
}

export function asFilePlace(subject: string): FilePlace | undefined {
  if (disk.kindOf(subject) === 'file') return { file: subject };
  const [, file, line] = /^(.+?):(\d+)(?::\d+)?:?$/s.exec(subject) ?? [];
  return file !== undefined && disk.kindOf(file) === 'file' ? { file, line: Number(line) } : undefined;
}

/** Whether a line of a test is a link's own, or of its snippet. */
export function linkHasLine(link: Link, line: number): boolean {
  return Math.min(link.line, link.snippetStart) <= line && line <= Math.max(link.line, link.snippetEnd);
}
