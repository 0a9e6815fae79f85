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

/** The ways to say that a name is a spec's. */
const STATEMENTS = [
  /\bspecs\/(?<name>[\w-]+)/g,
  /(?<![\w-])(?<name>[\w-]+)(?:\/(?:spec|requirements|design))?\.(?:md|html)\b/g,
  /\b(?:feature|capability|spec)\W{0,2}[:=]\W{0,4}(?<name>\w[\w -]{0,80})/gi,
  /\b(?:feature|spec)[ #/-]{0,2}(?<name>\d{3})\b/gi,
  /(?<![\w-])(?<name>\d{3})(?:-[a-z][a-z\d-]*)?[/: -]+(?:FR|NFR|SC)-/g,
];
/** A bare name may be of another feature that the test only touches. One plain word may be any word, and is none. */
const MENTION = /(?<![\w-])(?<name>[A-Za-z\d]+(?:-[A-Za-z\d]+)+)/g;

/** What may be names of features, in one part of a test. */
interface Names {
  stated: Set<string>;
  mentioned: Set<string>;
}

export function slugOf(name: string): string {
  return (name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join('-');
}

/** The name of a document's feature, and the number that it starts with. */
export const featureNamesOf = memoize(({ file }: DocumentEntry): string[] => {
  const { dir, name } = posix.parse(file);
  const slug = slugOf(COMMON_NAME.test(name) ? posix.basename(dir) : name);
  return [slug, ...(/^\d{3}(?=-)/.exec(slug) ?? [])];
});

function namesInText(text: string): Names {
  const namesBy = (pattern: RegExp): string[] =>
    [...text.matchAll(pattern)].map(({ groups }) => slugOf(groups?.name ?? ''));
  return { stated: new Set(STATEMENTS.flatMap(namesBy)), mentioned: new Set(namesBy(MENTION)) };
}

/** A test's folders and its name, less the words that make them tests. */
function namesInPath(file: string): Names {
  const { dir, base } = posix.parse(file);
  const names = [...dir.split('/'), base.replace(/\..*/, '')];
  const slugs = names.map((name) => slugOf(name.replace(/^test_|_(?:tests?|spec)$/g, '')));
  return { stated: new Set(slugs), mentioned: new Set() };
}

const linesOf = memoize(({ text = '' }: TestFile) => splitLines(text));
/** A remark after code is about that line alone. */
const ownLinesOf = memoize((file: TestFile) => {
  const scan = scanOf(file);
  const remarks = scan.comments.filter(({ from }) => scan.codeLines[scan.lineAt(from) - 1].trim() !== '');
  return splitLines(blankOut(scan.text, remarks));
});
const knownHeads = new WeakMap<Test | TestFile, Names>();

/** The names in a test, or in a group or a file down to its first test. What other tests say is about themselves. */
function namesInHead(file: TestFile, scope?: Test): Names {
  return getOrAdd(knownHeads, scope ?? file, () => {
    const firstInside = scanOf(file).tests.find(({ parent }) => parent === scope);
    const end = firstInside ? firstInside.line - 1 : scope?.end;
    const lines = ownLinesOf(file).slice((scope?.top ?? 1) - 1, end);
    return namesInText(lines.join('\n'));
  });
}

/** Nearest first: the reference's line, its test, the groups around that, the top of the file, and the file's path. */
function* namesAround(file: TestFile, { line }: Link): Generator<Names> {
  yield namesInText(linesOf(file)[line - 1]);
  for (let scope = scanOf(file).testAtComment(line); scope; scope = scope.parent) yield namesInHead(file, scope);
  yield namesInHead(file);
  yield namesInPath(file.file);
}

/**
 * Of some documents, those that a test may mean by a reference. The nearest statement ends the search. Bare mentions
 * on the way must agree with it and with each other; if they do not, all that they name remain in doubt.
 */
export function hintedAmong<Entry extends DocumentEntry>(
  documents: Entry[],
  file: TestFile,
  link: Link,
): Entry[] | undefined {
  if (documents.length < 2) return undefined;
  const among = (names: Set<string>): Entry[] =>
    documents.filter((document) => featureNamesOf(document).some((name) => names.has(name)));
  const hints: Entry[][] = [];
  for (const names of namesAround(file, link)) {
    const stated = among(names.stated);
    const named = stated.length > 0 ? stated : among(names.mentioned);
    if (named.length > 0) hints.push(named);
    if (stated.length > 0) break;
  }
  if (hints.length === 0) return undefined;
  const agreed = documents.filter((document) => hints.every((named) => named.includes(document)));
  return agreed.length > 0 ? agreed : [...new Set(hints.flat())];
}
