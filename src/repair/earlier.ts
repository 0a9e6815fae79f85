import { join, relative, resolve } from 'node:path';
import { groupBy } from '../collections.ts';
import { Matcher } from '../match/match.ts';
import { ifReadable, InputError, warning, type Problem } from '../problems/problem.ts';
import type { InputOptions } from '../project/options.ts';
import type { Snapshot } from '../project/project.ts';
import { readDocument } from '../project/read-document.ts';
import { catalog, entriesNamed, NameIndex } from '../spec/catalog.ts';
import type { Document, DocumentEntry } from '../spec/document.ts';
import { isSpecFile } from '../spec/formats.ts';
import type { Link } from '../syntax/link.ts';
import { scanTest } from '../syntax/scan.ts';
import { pathBelow, prefixOf, tidyPath } from '../text/paths.ts';
import { historyGapOf } from '../workspace/depth.ts';
import { BlobReader, git } from '../workspace/git.ts';
import { RevisionWorkspace } from '../workspace/revision.ts';
import { realPathOf } from '../workspace/walk.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** The specs and links at a git revision. Documents stand under today's paths. */
export interface Earlier {
  matcher: Matcher;
  /** Those of the tests that have changed since, at the lines that they have today. */
  links: Link[];
  pathThen(file: string): string;
  /** Whether a document cannot be had, so that nothing is known of its changes. */
  lacks(name: string): boolean;
  problems: Problem[];
}

/** A checkout at a revision, by absolute paths. */
interface Past {
  blobs: Map<string, string>;
  /** The earlier path of each file that git sees as renamed. */
  renamedFrom: Map<string, string>;
  changed: Set<string>;
}

async function pastOf(folder: string, revision: string): Promise<Past> {
  const commit = (
    await git(folder, 'rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`)
  )?.trim();
  if (!commit) {
    const gap = await historyGapOf(folder);
    throw new InputError(
      `--since ${revision}: ${folder} is not in a git checkout that has this revision${gap ? `: ${gap.cause}` : ''}`,
    );
  }
  const top = resolve(realPathOf(folder), (await git(folder, 'rev-parse', '--show-cdup'))!.trim());
  const tree = (await git(top, 'ls-tree', '-r', '-z', commit)) ?? '';
  const past: Past = {
    blobs: new Map([...tree.matchAll(/\d+ blob (\w+)\t([^\0]+)/g)].map(([, id, path]) => [join(top, path), id])),
    renamedFrom: new Map(),
    changed: new Set(),
  };
  const changes = (await git(top, 'diff-index', '--name-status', '-z', '-M', commit)) ?? '';
  for (const [, from, to, path] of changes.matchAll(/R\d+\0([^\0]+)\0([^\0]+)\0|\w\0([^\0]+)\0/g)) {
    past.changed.add(join(top, to ?? path));
    if (to) past.renamedFrom.set(join(top, to), join(top, from));
  }
  return past;
}

/** Where a folder of specs stood: the one that had most of its files, and has them no more. */
function folderThen(folder: string, entries: DocumentEntry[], { blobs }: Past, workspace: Workspace): string {
  if (entries.some(({ relative }) => blobs.has(join(folder, relative)))) return folder;
  const gone = [...blobs.keys()].filter((path) => isSpecFile(path) && !workspace.kindOf(path));
  const folders = entries.flatMap(({ relative }) =>
    gone.filter((path) => path.endsWith(join('/', relative))).map((path) => path.slice(0, -relative.length - 1)),
  );
  return [...groupBy(folders, (path) => path).values()].sort((a, b) => b.length - a.length)[0]?.[0] ?? folder;
}

/** A link that has changed since is shown at the link of today that stands closest to its old line. */
async function linksThen({ tests, scanOptionsFor }: Snapshot, past: Past, reader: BlobReader): Promise<Link[]> {
  const links: Link[] = [];
  for (const test of past.changed.size > 0 ? tests : []) {
    const path = realPathOf(test.file);
    const id = past.changed.has(path) ? past.blobs.get(past.renamedFrom.get(path) ?? path) : undefined;
    const source = id && (await new RevisionWorkspace(reader, [[test.file, id]]).read(test.file).catch(ifReadable));
    const old = source ? scanTest(test.file, source.text, scanOptionsFor(test.file)).links : [];
    const isIn = (some: Link[], { text }: Link): boolean => some.some((link) => link.text === text);
    const fresh = test.links.filter((link) => !isIn(old, link));
    for (const link of old.filter((one) => !isIn(test.links, one))) {
      const [{ line, snippetEnd } = link] = fresh.toSorted(
        (a, b) => Math.abs(a.line - link.line) - Math.abs(b.line - link.line),
      );
      links.push({ ...link, line, snippetEnd });
    }
  }
  return links;
}

export async function readEarlier(snapshot: Snapshot, revision: string, { signal }: InputOptions): Promise<Earlier> {
  const { library, workspace, verdicts } = snapshot;
  const documents: Document[] = [];
  const pathsThen = new Map<string, string>();
  const unreadable: DocumentEntry[] = [];
  const links: Link[] = [];
  for (const { folder, only } of library.roots) {
    const past = await pastOf(folder, revision);
    const real = realPathOf(folder);
    const entries = library.entries.filter(({ file, relative }) => file === prefixOf(folder) + relative);
    const then = folderThen(real, entries, past, workspace);
    const paths = new Map(
      [...past.blobs.keys()].flatMap((path) =>
        [pathBelow(then, path) ?? []].flat().map((relative) => [relative, path]),
      ),
    );
    for (const { relative } of entries) {
      const source = past.renamedFrom.get(join(real, relative));
      if (source && !paths.has(relative)) paths.set(relative, source);
    }
    const files = [...paths.keys()]
      .filter((relative) => isSpecFile(relative) && (only ?? relative) === relative)
      .map((relative) => ({ file: prefixOf(folder) + relative, relative }));
    const reader = new BlobReader(folder);
    try {
      if (links.length === 0) links.push(...(await linksThen(snapshot, past, reader)));
      const names = [...verdicts.map(({ link }) => link), ...links].map(({ document }) => document);
      const moved = [...paths].map(([below, path]): [string, string] => [
        prefixOf(folder) + below,
        past.blobs.get(path)!,
      ]);
      const source = new RevisionWorkspace(reader, [...past.blobs, ...moved]);
      for (const entry of entriesNamed(catalog(files).entries, names)) {
        signal?.throwIfAborted();
        const made = await readDocument(source, entry).catch(ifReadable);
        if (!made) unreadable.push(entry);
        else if (made.value) documents.push(made.value);
        pathsThen.set(entry.file, tidyPath(join(folder, relative(real, paths.get(entry.relative)!))));
      }
    } finally {
      reader.close();
    }
  }

  const matcher = new Matcher(documents);
  const unread = new NameIndex(unreadable);
  const lacks = (name: string): boolean => matcher.names.find(name).entries.length === 0;
  const linked = new Set(
    verdicts.flatMap(({ link }) => (lacks(link.document) ? snapshot.matcher.names.find(link.document).entries : [])),
  );
  const problems = [...linked].map(({ id, file }) => {
    const cause =
      unread.find(id).entries.length > 0
        ? 'git cannot give its text then, as in a partial clone'
        : 'no such document was found then';
    return warning('no-earlier-version', `its changes since ${revision} are unknown: ${cause}`, file);
  });
  return { matcher, links, pathThen: (file) => pathsThen.get(file) ?? file, lacks, problems };
}
