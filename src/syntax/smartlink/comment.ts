import { commentStart, type Marker } from '../../language/comments.ts';

const MARKER_AT_END = /(?:#{1,9}|\/{2,3}!?|\/\*{1,9}|-{2,9}|;{1,9})$/;
const COMMENT_LINE = /^\s*(?:#|\/\/|\/\*|\*\s|--|;)/;

/** The comment that the text at `offset` is the very first thing in, and whether code stands before it. */
export function commentOpenedBefore(line: string, offset: number): { marker: Marker; afterCode: boolean } | undefined {
  const prefix = line.slice(0, offset).trimEnd();
  if (prefix.trimStart() === '#') return { marker: '#', afterCode: false };
  const written = MARKER_AT_END.exec(prefix.slice(-10))?.[0];
  if (!written) return undefined;
  const marker = written.slice(0, /[#;]/.test(written[0]) ? 1 : 2) as Marker;
  const start = prefix.length - written.length;
  const code = prefix.slice(0, start).trimStart();
  if (code === '') return { marker, afterCode: false };
  if (COMMENT_LINE.test(code) || commentStart(line, marker) !== start) return undefined;
  const hash = marker === '#' ? -1 : line.search(/\s#\s/);
  return hash >= 0 && hash < start ? undefined : { marker, afterCode: true };
}

/** The offset where the words of a comment's further line start. */
export function continuationStart(line: string): number {
  return /^\s*(?:#+|\/\/+|\*(?!\/)|--+|;+)?\s*/.exec(line)![0].length;
}
