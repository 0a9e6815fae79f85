import { decode, hasUtf8Mark } from '../input/decode.ts';
import { checkCount, LIMITS } from '../input/limits.ts';
import { warning, type Problem } from '../input/problem.ts';
import { Source } from '../input/source.ts';
import { countLines, countOf } from '../input/text.ts';
import type { Document, DocumentEntry } from './document.ts';
import { formatOf, isMarkdown } from './formats.ts';
import { checkInlineDepth } from './inline-depth.ts';
import { outline } from './outline.ts';
import { decodePod } from './pod/encoding.ts';
import type { Warn } from './tree.ts';

const WARNINGS_PER_DOCUMENT = 200;

export function warnerFor(file: string, problems: Problem[]): Warn {
  let count = 0;
  return (rule, message, line) => {
    if (++count <= WARNINGS_PER_DOCUMENT) problems.push(warning(rule, message, file, line));
  };
}

/**
 * Throws an `InputError` for a binary file, and for one past a limit. With `onlySections`, the others may be
 * left out. The bytes are free for other use as soon as it returns.
 */
export async function parseDocument(
  entry: DocumentEntry,
  bytes: Buffer,
  problems: Problem[],
  onlySections?: string[],
): Promise<Document> {
  const warn = warnerFor(entry.file, problems);
  const source = isMarkdown(entry.file) ? new Source(decode(bytes)) : decodePod(bytes, warn);
  const hasByteOrderMark = hasUtf8Mark(bytes);
  const text = source.raw;
  // Only a whole document is shown with its lines, and a short one cannot be past the limit.
  const lineCount = onlySections && text.length <= LIMITS.documentLines ? undefined : countLines(text);
  checkCount(lineCount ?? 0, LIMITS.documentLines, 'lines');
  if (text.length > LIMITS.documentBrackets) {
    const brackets = countOf('<', text) + countOf(source.asRaw('«'), text);
    checkCount(brackets, LIMITS.documentBrackets, 'opening brackets of codes and tags');
  }
  const format = await formatOf(entry.file, text);
  const { tree, markup } = await format.parse(source, warn, onlySections);
  const sections = outline(tree);
  checkInlineDepth(sections, markup);
  const { file, relative, id, names, page } = entry;
  return { file, relative, id, names, page, tree, markup, sections, lineCount, hasByteOrderMark, derived: new Map() };
}
