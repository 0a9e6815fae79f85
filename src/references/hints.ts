import { posix } from 'node:path';
import { getOrAdd, memoize } from '../collections.ts';
import type { Test } from '../scan/parts.ts';
import { scanOf } from '../scan/scan.ts';
import type { DocumentEntry } from '../spec/document.ts';
import type { Link, TestFile } from '../syntax/link.ts';
import { blankOut, splitLines } from '../text/strings.ts';

// How a test says which of several documents it means.

/** Every feature has files of these names, so its folder tells them apart. */
const COMMON_NAME = /^(?:spec|requirements|bugfix|design|plan|tasks|index|readme)$/i;

/** One plain word may be any word, so it counts only in a path or after a label. */
const NAMINGS = [
  /(?<![\w-])(?<name>[A-Za-z\d]+(?:-[A-Za-z\d]+)+)/g,
  /\bspecs\/(?<name>[\w-]+)/g,
  /(?<![\w-])(?<name>[\w-]+)(?:\/(?:spec|requirements|design))?\.(?:md|html)\b/g,
  /\b(?:feature|capability|spec)\W{0,2}[:=]\W{0,4}(?<name>\w[\w -]{0,80})/gi,
  /\b(?:feature|spec)[ #/-]{0,2}(?<name>\d{3})\b/gi,
  /(?<![\w-])(?<name>\d{3})[/: -]+(?:FR|NFR|SC)-/g,
];

export function slugOf(name: string): string {
  return (name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join('-');
}

/** The name of a document's feature, and the number that it starts with. */
export const featureNamesOf = memoize(({ file }: DocumentEntry): string[] => {
  const { dir, name } = posix.parse(file);
  const slug = slugOf(COMMON_NAME.test(name) ? posix.basename(dir) : name);
  return [slug, ...(/^\d{3}(?=-)/.exec(slug) ?? [])];
});

/** What may be the name of a feature in some text. */
function namesInText(text: string): Set<string> {
  const matches = NAMINGS.flatMap((pattern) => [...text.matchAll(pattern)]);
  return new Set(matches.map(({ groups }) => slugOf(groups?.name ?? '')));
}

/** The same for a test's path: its folders and its name, less the words that make them tests. */
function namesInPath(file: string): Set<string> {
  const { dir, base } = posix.parse(file);
  const names = [...dir.split('/'), base.replace(/\..*/, '')];
  return new Set(names.map((name) => slugOf(name.replace(/^test_|_(?:tests?|spec)$/g, ''))));
}

const linesOf = memoize(({ text = '' }: TestFile) => splitLines(text));
/** A remark after code is about that line alone. */
const ownLinesOf = memoize((file: TestFile) => {
  const scan = scanOf(file);
  const remarks = scan.comments.filter(({ from }) => scan.codeLines[scan.lineAt(from) - 1].trim() !== '');
  return splitLines(blankOut(scan.text, remarks));
});
const knownHeads = new WeakMap<Test | TestFile, Set<string>>();

/** The names in a test, or in a group or a file down to its first test. What other tests say is about themselves. */
function namesInHead(file: TestFile, scope?: Test): Set<string> {
  return getOrAdd(knownHeads, scope ?? file, () => {
    const firstInside = scanOf(file).tests.find(({ parent }) => parent === scope);
    const end = firstInside ? firstInside.line - 1 : scope?.end;
    const lines = ownLinesOf(file).slice((scope?.top ?? 1) - 1, end);
    return namesInText(lines.join('\n'));
  });
}

/** Nearest first: the reference's line, its test, the groups around that, the top of the file, and the file's path. */
function* namesAround(file: TestFile, { line }: Link): Generator<Set<string>> {
  yield namesInText(linesOf(file)[line - 1]);
  for (let scope = scanOf(file).testAtComment(line); scope; scope = scope.parent) yield namesInHead(file, scope);
  yield namesInHead(file);
  yield namesInPath(file.file);
}

/** Of some documents, those that a test names nearest to a reference. */
export function hintedAmong<Entry extends DocumentEntry>(
  documents: Entry[],
  file: TestFile,
  link: Link,
): Entry[] | undefined {
  if (documents.length < 2) return undefined;
  for (const names of namesAround(file, link)) {
    const named = documents.filter((document) => featureNamesOf(document).some((name) => names.has(name)));
    if (named.length > 0) return named;
  }
  return undefined;
}
