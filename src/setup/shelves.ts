import { posix } from 'node:path';
import { groupBy } from '../collections.ts';
import { isPodFile } from '../spec/formats.ts';
import { booksOf } from './books.ts';
import {
  isCopyOfStandard,
  isNamedAsManual,
  isNamedAsSpec,
  isReadme,
  manualFolderOf,
  specFolderOf,
  versionOf,
} from './document-signs.ts';
import { keywordsIn, type Page } from './pages.ts';
import { foldersOf, isBelow, type Survey } from './survey.ts';

/** What a shelf is by its place and its names, from the likeliest spec to the least likely. */
export const KINDS = [
  'spec',
  'book',
  'manual',
  'copy',
  'readme',
  'notes',
  'draft',
  'translation',
  'old version',
] as const;
export type Kind = (typeof KINDS)[number];

/** Documents that belong together, and are taken or passed over as one. */
export interface Shelf {
  /** What stands for it in `specs`: a folder, a glob, or files at the root. */
  paths: string[];
  kind: Kind;
  files: string[];
  characters: number;
  /** Its MUSTs, SHOULDs and their like. */
  keywords: number;
}

interface Home {
  folder: string;
  kind: Kind;
}

/** Kiro and Spec Kit keep a feature's rules beside its design and its tasks. */
const RULES_OF_FEATURE = /^(?:requirements|bugfix|spec)\.md$/;
const PLAN_OF_FEATURE = /^(?:tasks|plan|design)\.md$/;

function homeOf(file: string, books: string[]): Home {
  const homes: [string | undefined, Kind][] = [
    [books.find((book) => isBelow(book, file) && !specFolderOf(file.slice(book.length))), 'book'],
    [specFolderOf(file), 'spec'],
    [manualFolderOf(file), 'manual'],
    [foldersOf(file).at(0), isPodFile(file) ? 'manual' : 'notes'],
  ];
  const [folder = '.', kind] = homes.find(([found]) => found !== undefined) ?? ['.', 'notes'];
  return { folder, kind };
}

function shelfOf(paths: string[], kind: Kind, pages: Page[]): Shelf {
  const isCopy = pages.every(({ file }) => isCopyOfStandard(file));
  const text = pages.map((page) => page.text).join('\n');
  const files = pages.map(({ file }) => file);
  return {
    paths,
    kind: isCopy && kind !== 'draft' ? 'copy' : kind,
    files,
    characters: text.length,
    keywords: keywordsIn(text),
  };
}

/** A spec at the root may be no more than the list of its chapters, which stand beside it. */
function shelvesAtRoot(pages: Page[], survey: Survey): Shelf[] {
  const project = posix.basename(survey.workspace.absolute('.')).toLowerCase();
  const hasGrammar = (file: string): boolean => ['abnf', 'ebnf'].some((end) => survey.has(file.replace(/\w+$/, end)));
  const isSpec = (file: string): boolean =>
    !isCopyOfStandard(file) &&
    (isNamedAsSpec(file) || file.toLowerCase().startsWith(`${project}.`) || hasGrammar(file));
  const specs = pages.filter(({ file }) => isSpec(file));
  const isWiki = survey.has('Home.md');
  const kindOf = ({ file, text }: Page): Kind => {
    if (isReadme(file)) return 'readme';
    if (isCopyOfStandard(file)) return 'copy';
    const isChapter = specs.some((spec) => spec.text.includes(file) || keywordsIn(text) > 0);
    if (isSpec(file) || isChapter) return 'spec';
    return isPodFile(file) || isNamedAsManual(file) || isWiki ? 'manual' : 'notes';
  };
  return [...groupBy(pages, kindOf)].map(([kind, own]) =>
    shelfOf(
      own.map(({ file }) => file),
      kind,
      own,
    ),
  );
}

/** A manual that is kept in several versions is its newest one. */
function shelvesByVersion({ folder, kind }: Home, pages: Page[]): Shelf[] | undefined {
  const versionFolderOf = ({ file }: Page): string =>
    foldersOf(file).find((some) => posix.dirname(some) === folder && versionOf(some)) ?? '';
  const versions = [...groupBy(pages, versionFolderOf)].filter(([some]) => some !== '');
  const unversioned = pages.filter((page) => versionFolderOf(page) === '');
  if (versions.length < 2 || versions.every(([, own]) => own.length < unversioned.length)) return undefined;
  versions.sort(([a], [b]) => b.localeCompare(a, 'en', { numeric: true }));
  return versions.map(([some, own], index) => shelfOf([some], index === 0 ? kind : 'old version', own));
}

/** The files of some names, wherever they stand below a folder. */
function shelfByNames({ folder, kind }: Home, pages: Page[]): Shelf {
  const names = [...new Set(pages.map(({ file }) => posix.basename(file)))];
  return shelfOf([`${folder}/**/${names.length > 1 ? `{${names.join(',')}}` : names[0]}`], kind, pages);
}

function shelvesOfFeatures({ folder, kind }: Home, pages: Page[], all: Page[]): Shelf[] | undefined {
  const nameOf = ({ file }: Page): string => posix.basename(file);
  const rules = pages.filter((page) => RULES_OF_FEATURE.test(nameOf(page)) && posix.dirname(page.file) !== folder);
  const plans = all.filter((page) => isBelow(folder, page.file) && PLAN_OF_FEATURE.test(nameOf(page)));
  const isOfFeature = ({ file }: Page): boolean => rules.some((rule) => isBelow(posix.dirname(rule.file), file));
  if (kind !== 'spec' || plans.length === 0 || pages.filter(isOfFeature).length * 2 <= pages.length) return undefined;
  return [shelfByNames({ folder, kind }, rules), shelfByNames({ folder, kind: 'draft' }, plans)];
}

/** Those that are listed already, as a feature's tasks are, get no shelf of their own. */
function shelvesAside(pages: Page[], shelves: Shelf[]): Shelf[] {
  const shelved = new Set(shelves.flatMap(({ files }) => files));
  const left = pages.filter(({ file }) => !shelved.has(file));
  return [...groupBy(left, ({ aside }) => aside?.kind)].flatMap(([kind, own]) => {
    const parts = new Set(own.flatMap(({ aside }) => aside?.part ?? []));
    return kind ? shelfOf([...parts], kind, own) : [];
  });
}

/** All of a project's documents that can be read, by the shelf. */
export async function shelvesOf(survey: Survey, all: Page[]): Promise<Shelf[]> {
  const books = await booksOf(survey);
  const current = all.filter(({ aside }) => !aside);
  const byFolder = groupBy(current, ({ file }) => {
    const { folder, kind } = homeOf(file, books);
    // A part's spec that stands beside its code joins those at the root.
    return kind === 'notes' && isNamedAsSpec(file) && !isCopyOfStandard(file) ? '.' : folder;
  });
  const shelves = [...byFolder].flatMap(([folder, pages]) => {
    if (folder === '.') return shelvesAtRoot(pages, survey);
    const kinds = pages.map(({ file }) => homeOf(file, books).kind);
    const home = { folder, kind: KINDS.find((kind) => kinds.includes(kind)) ?? 'notes' };
    return shelvesOfFeatures(home, pages, all) ?? shelvesByVersion(home, pages) ?? shelfOf([folder], home.kind, pages);
  });
  return [...shelves, ...shelvesAside(all, shelves)];
}
