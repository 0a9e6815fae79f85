import type { RootContent } from 'mdast';
import { decode, hasUtf8Mark } from '../input/decode.ts';
import { LIMITS } from '../input/limits.ts';
import { InputError, warning, type Problem } from '../input/problem.ts';
import { Source } from '../input/source.ts';
import { countOf } from '../input/text.ts';
import type { Document, DocumentEntry, Markup, Section } from './document.ts';
import { formatOf, isMarkdown } from './formats.ts';
import { outline } from './outline.ts';
import { decodePod } from './pod/encoding.ts';
import { isTextBlock, type Warn } from './tree.ts';

const WARNINGS_PER_DOCUMENT = 200;
const MANY_BRACKETS = new RegExp(`^(?:[^<«]*[<«]){${LIMITS.nestingDepth}}`);

export function warnerFor(file: string, problems: Problem[]): Warn {
  let count = 0;
  return (rule, message, line) => {
    if (++count <= WARNINGS_PER_DOCUMENT) problems.push(warning(rule, message, file, line));
  };
}

/** Inline codes are parsed on demand, but a document that nests them too deep is refused at once, in every mode. */
function checkInlineDepth(sections: Section[], markup: Markup): void {
  const check = (node: RootContent): void => {
    const source = node.data?.source;
    if (node.type === 'table' || node.type === 'tableRow') node.children.forEach(check);
    else if (source === undefined || source.length < 2 * LIMITS.nestingDepth || !MANY_BRACKETS.test(source)) return;
    else if (isTextBlock(node) || node.type === 'code') markup.phrasing(node);
  };
  for (const { heading, blocks } of sections) {
    if (heading) check(heading);
    blocks.forEach(check);
  }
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
  const lineCount = countOf('\n', text) + (text === '' || text.endsWith('\n') ? 0 : 1);
  if (lineCount > LIMITS.documentLines) {
    throw new InputError(`it has more lines than the limit of ${LIMITS.documentLines}`);
  }
  const format = await formatOf(entry.file, text);
  const { tree, markup } = await format.parse(source, warn, onlySections);
  const sections = outline(tree);
  checkInlineDepth(sections, markup);
  const { file, relative, id, names, page } = entry;
  return { file, relative, id, names, page, tree, markup, sections, lineCount, hasByteOrderMark, derived: new Map() };
}
