import { groupBy } from '../input/collections.ts';
import { warning, type Problem } from '../input/problem.ts';
import { compareText } from '../input/text.ts';
import { extensionOf, type FoundFile } from '../input/walk.ts';
import type { DocumentEntry } from './document.ts';
import { CODE_EXTENSIONS, isMarkdown } from './formats.ts';

/** The pages that belong to the site itself. */
const RESERVED_PAGES = ['index', 'overview', 'stats', 'index_x', 'index_c'];

function stemOf(relative: string): string {
  return relative.slice(0, -extensionOf(relative).length - 1).normalize();
}

/** `S32-setting-library/Str` is `S32/Str`. */
function shortPath(stem: string): string {
  return stem.replace(/(?<=^|\/)(S\d+)-[^/]+/i, '$1');
}

function codeRank({ relative }: FoundFile): number {
  return CODE_EXTENSIONS.indexOf(extensionOf(relative));
}

/** A Pod file wins over the program beside it. */
function withoutShadowed(files: FoundFile[]): FoundFile[] {
  return [...groupBy(files, ({ relative }) => stemOf(relative)).values()].flatMap((group) => {
    const hasPodFile = group.some((file) => codeRank(file) < 0 && !isMarkdown(file.relative));
    return group.filter((file) => !hasPodFile || codeRank(file) < 0);
  });
}

function claim(taken: Set<string>, candidates: string[], fold: (name: string) => string): string {
  let name = candidates.find((candidate) => !taken.has(fold(candidate)));
  for (let number = 2; name === undefined || taken.has(fold(name)); number++) name = `${candidates[0]}-${number}`;
  taken.add(fold(name));
  return name;
}

/** Gives each spec file its id and page. Of files that claim one id, the first listed is searched first. */
export function catalog(files: FoundFile[], problems: Problem[]): DocumentEntry[] {
  const ordered = withoutShadowed(files).sort(
    (a, b) =>
      stemOf(a.relative).length - stemOf(b.relative).length || codeRank(a) - codeRank(b) || compareText(a.file, b.file),
  );
  const ids = new Set<string>();
  const pages = new Set(RESERVED_PAGES);
  const owners = new Map<string, string>();

  const entries = ordered.map(({ file, relative }): DocumentEntry => {
    const stem = stemOf(relative);
    const [short, full] = [shortPath(stem), stem].map((path) => path.replaceAll('/', '::'));
    const id = claim(ids, [short, full, `${full}.${extensionOf(relative)}`], (name) => name);
    // Pages differ in more than case, since some file systems see no difference there.
    const path = id === short ? shortPath(stem) : stem;
    const page = claim(pages, [path, `${path}.${extensionOf(relative)}`], (name) => name.toLowerCase());
    if (id === short) owners.set(id, file);
    else
      problems.push(
        warning(
          'duplicate-id',
          `${owners.get(short)} has the id ${short} too, and is searched first; this one is ${id}`,
          file,
        ),
      );
    return { file, relative, id, names: [...new Set([id, short, full])], page: `${page}.html` };
  });
  return entries.sort((a, b) => compareText(a.id, b.id));
}

function foldName(name: string): string {
  return name.normalize().toLowerCase().replace(/\s+/g, ' ');
}

/** Finds documents, or their entries, by the names in links. */
export class NameIndex<Entry extends DocumentEntry> {
  private readonly exact: Map<string, { name: string; entry: Entry }[]>;
  private readonly claims: { name: string; entry: Entry }[];
  private folded?: Map<string, { name: string; entry: Entry }[]>;

  constructor(entries: Entry[]) {
    this.claims = entries
      .flatMap((entry) => entry.names.map((name) => ({ name, entry })))
      .sort((a, b) => Number(b.name === b.entry.id) - Number(a.name === a.entry.id));
    this.exact = groupBy(this.claims, ({ name }) => name);
  }

  /** The claimants of a name in the order to search them; `exact` is false where its case differs. */
  find(name: string): { entries: Entry[]; exact: boolean } {
    const exact = this.exact.get(name);
    if (!exact) this.folded ??= groupBy(this.claims, (claim) => foldName(claim.name));
    const claims = exact ?? this.folded!.get(foldName(name)) ?? [];
    return { entries: claims.map(({ entry }) => entry), exact: exact !== undefined };
  }
}
