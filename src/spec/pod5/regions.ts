import { memoize } from '../../collections.ts';
import { lineEndAt, withoutTrailingBlanks } from '../../text/strings.ts';
import type { BlockReader } from './reader.ts';

const markOn = (line: string): string => line.split(/\s+/, 2).join(' ');

/** The offset of the last line with each `=end TARGET`. */
const lastEndsIn = memoize(({ raw }: BlockReader) => {
  const lineAt = (start: number): string => withoutTrailingBlanks(raw.slice(start, lineEndAt(raw, start)));
  return new Map([...raw.matchAll(/\n=end/g)].map(({ index }) => [markOn(lineAt(index + 1)), index + 1]));
});

/** Reads from a `=begin` line to its `=end`, and gives the text between; undefined where there is no `=end`. */
export function readRegion(reader: BlockReader, target: string): string | undefined {
  const lastEnd = lastEndsIn(reader).get(`=end ${target}`) ?? -1;
  if (lastEnd < reader.start) return undefined;
  const start = reader.end + 1;
  for (let depth = 1; depth > 0 && reader.start < lastEnd;) {
    reader.nextCommand();
    const mark = markOn(reader.line());
    depth += Number(mark === `=begin ${target}`) - Number(mark === `=end ${target}`);
  }
  return withoutTrailingBlanks(reader.raw.slice(start, reader.start - 1));
}
