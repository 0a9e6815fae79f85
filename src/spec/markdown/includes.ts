import { posix } from 'node:path';
import type { VFile } from 'vfile';
import { escapeRegExp } from '../../text/strings.ts';
import { checkCount, LIMITS } from '../../problems/limits.ts';
import { causeOf, InputError } from '../../problems/problem.ts';
import { countLines, splitLines } from '../../text/strings.ts';
import type { Surroundings } from '../document.ts';
import { warnerFor } from '../messages.ts';

/** A line of text, and the line of the document that it comes from. */
export interface SourceLine {
  text: string;
  line: number;
}

declare module 'vfile' {
  interface DataMap {
    /** A Markdown document's lines with its includes filled in. */
    included: SourceLine[];
  }
}

/** mdBook's, and the snippets of MkDocs. */
const INCLUDE =
  /(?<!\\)\{\{\s*#(?:include|rustdoc_include|playground)\s+([^\s}]+)[^}]*\}\}|(?<=^\s*)-+8<-+ +"([^"]+)"\s*$/;
const PART_MARK = /ANCHOR(?:_END)?:\s*[\w-]+|-+8<-+ +\[(?:start|end):/;
const DEEPEST = 10;
const MOST_INCLUDES = 5000;

export function sourceLines(text: string): SourceLine[] {
  // What follows the last line break is no line of its own.
  const last = countLines(text) || 1;
  return text.split('\n').map((one, index) => ({ text: one, line: Math.min(index + 1, last) }));
}

/** The lines that `file`, `file:2`, `file:2:9` or `file:name` stands for. */
function partOf(text: string, [from, to]: string[]): string[] {
  let lines = splitLines(text);
  if (/^\D/.test(from ?? '')) {
    const name = escapeRegExp(from);
    const find = (pattern: string): number =>
      lines.findIndex((line) => new RegExp(`(?:${pattern})\\s*${name}(?![\\w-])`).test(line));
    const [start, end] = [find(String.raw`ANCHOR:|\[start:`), find(String.raw`ANCHOR_END:|\[end:`)];
    if (start < 0) throw new InputError(`it has no part named ${from}`);
    lines = lines.slice(start + 1, end < 0 ? undefined : end);
  } else if (from !== undefined) {
    lines = lines.slice(Number(from || 1) - 1, to === undefined ? Number(from) : Number(to) || undefined);
  }
  return lines.filter((line) => !PART_MARK.test(line));
}

/** Fills in a document's includes. One that cannot be had stays as it is written, with a warning. */
export async function readIncludes(file: VFile, surroundings: Surroundings): Promise<void> {
  const text = String(file);
  if (!/\{\{\s*#|8<-/.test(text)) return;
  const done: SourceLine[] = [];
  let [count, size] = [0, 0];

  async function add({ text: written, line }: SourceLine, folder: string, depth: number): Promise<void> {
    checkCount(
      (size += written.length + 1),
      LIMITS.markdownDocument.characters,
      'characters, with its includes,',
      line,
    );
    const match = INCLUDE.exec(written);
    if (!match) return void done.push({ text: written.replace(/\\(?=\{\{\s*#)|^\{\{\s*#title .*\}\}$/g, ''), line });
    checkCount(++count, MOST_INCLUDES, 'includes', line);
    const [name, ...range] = (match[1] ?? match[2]).split(':');
    let path = posix.join(folder, name);
    let lines: string[];
    try {
      if (depth === DEEPEST) throw new InputError(`includes are nested deeper than the limit of ${DEEPEST}`);
      // A snippet's path starts at the project's root.
      const text = await surroundings
        .read(path)
        .catch((error: unknown) =>
          match[2] ? surroundings.read((path = `/${name}`)) : Promise.reject(error as Error),
        );
      lines = partOf(text, range);
    } catch (error) {
      warnerFor(file)('missing-include', `${name} is not included: ${causeOf(error)}`, line);
      return void done.push({ text: written, line });
    }
    const [before, after] = [written.slice(0, match.index), written.slice(match.index + match[0].length)];
    const margin = /^[\s>]*/.exec(before)![0];
    for (const [index, part] of (lines.length > 0 ? lines : ['']).entries()) {
      const isLast = index >= lines.length - 1;
      await add(
        { text: (index === 0 ? before : margin) + part + (isLast ? after : ''), line },
        posix.dirname(path),
        depth + 1,
      );
    }
  }

  for (const line of sourceLines(text)) await add(line, '.', 0);
  file.data.included = done;
}
