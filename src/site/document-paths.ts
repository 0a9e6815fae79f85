import { posix } from 'node:path';
import { groupBy, memoize } from '../collections.ts';
import type { DocumentEntry } from '../spec/document.ts';

const pathKey = (path: string): string =>
  path
    .normalize()
    .toLowerCase()
    .replace(/\.(pod6?|rakudoc|mdx?|markdown|html|txt)$|(?<=.)\/$/, '');

const byFile = memoize(
  (entries: readonly DocumentEntry[]) => new Map(entries.map((entry) => [posix.normalize(entry.file), entry])),
);

/** Documents under every ending of their path, since a link from a site's root may leave out folders. */
const byPathEnding = memoize((entries: readonly DocumentEntry[]) => {
  const endings = entries.flatMap((entry) =>
    pathKey(entry.relative)
      .split('/')
      .map((_, index, names) => ({ ending: `${index === 0 ? '/' : ''}${names.slice(index).join('/')}`, entry })),
  );
  return groupBy(endings, ({ ending }) => ending);
});

function atExactPath(
  entries: readonly DocumentEntry[],
  { file }: DocumentEntry,
  path: string,
): DocumentEntry | undefined {
  // On GitHub, a path from the root starts at the project, which is some folder above the document.
  const folders = file.split('/').map((_, count, names) => names.slice(0, count).join('/') || '.');
  const starts = path.startsWith('/') ? folders : [posix.dirname(file)];
  return starts.map((start) => byFile(entries).get(posix.join(start, path))).find(Boolean);
}

function atPublishedPath(
  entries: readonly DocumentEntry[],
  { relative }: DocumentEntry,
  path: string,
): DocumentEntry | undefined {
  const paths = byPathEnding(entries);
  // MkDocs publishes each page as a folder, so a link that it is to leave alone starts one level deeper.
  for (const folder of [posix.dirname(relative), ...(/\.(?!html)\w+$/.test(path) ? [] : [pathKey(relative)])]) {
    const joined = posix.join(path.startsWith('/') ? '' : folder, path.replaceAll('::', '/'));
    if (joined.startsWith('..')) continue;
    const key = pathKey(posix.resolve('/', joined));
    for (const one of [key, posix.join(key, 'index'), posix.join(key, 'readme'), key.replace(/index$/, 'readme')]) {
      const found = paths.get(one) ?? (path.startsWith('/') ? paths.get(one.slice(1)) : undefined);
      if (found) return found[0].entry;
    }
  }
  return undefined;
}

/** The one of some documents that a path in a link leads to. Their names decide that, so they need not be read. */
export function documentAt<Entry extends DocumentEntry>(
  entries: readonly Entry[],
  from: DocumentEntry,
  path: string,
): Entry | undefined {
  return (atExactPath(entries, from, path) ?? atPublishedPath(entries, from, path)) as Entry | undefined;
}
