import type { Root } from 'mdast';
import { unified } from 'unified';
import { VFile } from 'vfile';
import { checkCount, LIMITS } from '../problems/limits.ts';
import type { Problem } from '../problems/problem.ts';
import type { Decoded } from '../text/decode.ts';
import { countLines, countOf } from '../text/strings.ts';
import type { Document, DocumentEntry, Surroundings } from './document.ts';
import { isHtml, isPodFile, parserFor } from './formats.ts';
import { checkInlineDepth } from './inline-depth.ts';
import { problemsOn, warnerFor } from './messages.ts';
import { outline } from './outline.ts';
import { visitBlocks } from './tree.ts';

declare module 'vfile' {
  interface DataMap {
    /** A document's path below its folder of specs. */
    relative: string;
  }
}

function hasHtmlBlocks(tree: Root): boolean {
  let found = false;
  visitBlocks(
    tree,
    (node) => !(found ||= node.type === 'html' && !/^\s*<!--(?:(?!-->)[^])*-->\s*$/.test(node.value.slice(0, 20_000))),
  );
  return found;
}

/** Throws an `InputError` for a document that is past a limit. */
export async function parseDocument(
  entry: DocumentEntry,
  { text, remark }: Decoded,
  surroundings?: Surroundings,
): Promise<{ document: Document; problems: Problem[] }> {
  if (text.length > LIMITS.documentLines) {
    checkCount(countLines(text), LIMITS.documentLines, 'lines');
    const limit = isHtml(entry.file) ? LIMITS.htmlBrackets : LIMITS.documentBrackets;
    checkCount(countOf('<', text) + countOf('«', text), limit, 'opening brackets of codes and tags');
  }
  const file = new VFile({ value: text, data: { relative: entry.relative } });
  if (remark) warnerFor(file)('encoding', remark.message, remark.line);
  const parser = await parserFor(entry.file, text);
  if (surroundings) await parser.prepare?.(file, surroundings);
  const tree = unified().use(parser.plugin).parse(file);
  let markup = await parser.markupFor(tree);
  // The HTML parser is large, and few documents need it.
  if (hasHtmlBlocks(tree))
    markup = (await import('./html/embedded.ts')).adoptHtml(tree, markup, !isPodFile(entry.file));
  const sections = outline(tree);
  checkInlineDepth(sections, markup);
  return { document: { ...entry, text, tree, markup, sections }, problems: problemsOn(file, entry.file) };
}
