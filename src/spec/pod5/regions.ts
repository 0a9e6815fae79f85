import type { Source } from '../../input/source.ts';
import { lineEndAt, withoutTrailingBlanks } from '../../input/text.ts';
import { memoize } from '../../input/collections.ts';
import type { BlockReader } from './reader.ts';

const markOn = (line: string): string => line.split(/\s+/, 2).join(' ');

/** The offset of the last line with each `=end TARGET`. */
const lastEndsIn = memoize((source: Source) => {
  const lineAt = (start: number): string => withoutTrailingBlanks(source.slice(start, lineEndAt(source.raw, start)));
  return new Map([...source.raw.matchAll(/\n=end/g)].map(({ index }) => [markOn(lineAt(index + 1)), index + 1]));
});

/** Reads from a `=begin` line to its `=end`, and gives the text between; undefined where there is no `=end`. */
export function readRegion(source: Source, reader: BlockReader, target: string): string | undefined {
  const lastEnd = lastEndsIn(source).get(`=end ${target}`) ?? -1;
  if (lastEnd < reader.start) return undefined;
  const start = reader.end + 1;
  for (let depth = 1; depth > 0 && reader.start < lastEnd;) {
    reader.nextCommand();
    const mark = markOn(reader.line());
    depth += Number(mark === `=begin ${target}`) - Number(mark === `=end ${target}`);
  }
  return withoutTrailingBlanks(source.slice(start, reader.start - 1));
}
