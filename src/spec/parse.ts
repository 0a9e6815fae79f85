import { decode, hasUtf8Mark } from '../input/decode.ts';
import { LIMITS } from '../input/limits.ts';
import { InputError, warning, type Problem } from '../input/problem.ts';
import { countOf } from '../input/text.ts';
import type { Document, DocumentEntry } from './document.ts';
import { formatOf, isMarkdown } from './formats.ts';
import { outline } from './outline.ts';
import { decodePod } from './pod/encoding.ts';
import { isTextBlock, visitBlocks, type Warn } from './tree.ts';

const WARNINGS_PER_DOCUMENT = 200;

export function warnerFor(file: string, problems: Problem[]): Warn {
  let count = 0;
  return (rule, message, line) => {
    if (++count <= WARNINGS_PER_DOCUMENT) problems.push(warning(rule, message, file, line));
  };
}

/** Inline codes are parsed on demand, but a document that nests them too deep is refused at once, in every mode. */
function checkInlineDepth({ tree, markup }: Pick<Document, 'tree' | 'markup'>): void {
  visitBlocks(tree, (node) => {
    const source = node.data?.source ?? '';
    if (source.length < 2 * LIMITS.nestingDepth || !(isTextBlock(node) || node.type === 'code')) return;
    if (countOf('<', source) + countOf('«', source) > LIMITS.nestingDepth) markup.phrasing(node);
  });
}

/** Throws an `InputError` for a binary file, and for one past a limit. */
export async function parseDocument(entry: DocumentEntry, bytes: Buffer, problems: Problem[]): Promise<Document> {
  const warn = warnerFor(entry.file, problems);
  const text = isMarkdown(entry.file) ? decode(bytes) : decodePod(bytes, warn);
  const lineCount = countOf('\n', text) + (text === '' || text.endsWith('\n') ? 0 : 1);
  if (lineCount > LIMITS.documentLines) {
    throw new InputError(`it has more lines than the limit of ${LIMITS.documentLines}`);
  }
  const parsed = await (await formatOf(entry.file, text)).parse(text, warn);
  checkInlineDepth(parsed);
  return { ...entry, ...parsed, sections: outline(parsed.tree), lineCount, hasByteOrderMark: hasUtf8Mark(bytes) };
}
