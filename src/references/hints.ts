import { posix } from 'node:path';
import { memoize } from '../collections.ts';
import type { DocumentEntry } from '../spec/document.ts';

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
export function namesInText(text: string): Set<string> {
  const matches = NAMINGS.flatMap((pattern) => [...text.matchAll(pattern)]);
  return new Set(matches.map(({ groups }) => slugOf(groups?.name ?? '')));
}

/** The same for a test's path: its folders and its name, less the words that make them tests. */
export function namesInPath(file: string): Set<string> {
  const { dir, base } = posix.parse(file);
  const names = [...dir.split('/'), base.replace(/\..*/, '')];
  return new Set(names.map((name) => slugOf(name.replace(/^test_|_(?:tests?|spec)$/g, ''))));
}
