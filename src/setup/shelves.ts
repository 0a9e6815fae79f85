import { posix } from 'node:path';
import { groupBy } from '../collections.ts';
import { MAY_HAVE_KEYWORD } from '../requirements/keywords.ts';
import { docsFolderIn } from '../site/order.ts';
import { CODE_EXTENSIONS, isHtml, isPlainText, isPodFile, isSpecByItsText, isSpecFile } from '../spec/formats.ts';
import { extensionOf, tidyPath } from '../text/paths.ts';
import {
  draftFolderOf,
  isCopyOfStandard,
  isNamedAsSpec,
  isOtherText,
  isReadme,
  manualFolderOf,
  partAboutProject,
  specFolderOf,
  versionOf,
} from './document-signs.ts';
import { foldersOf, isBelow, type Survey } from './survey.ts';

/** What a shelf is by its place and its names, from the likeliest spec to the least likely. */
export const KINDS = ['spec', 'book', 'manual', 'copy', 'readme', 'notes', 'draft', 'old version'] as const;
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

interface Page {
  file: string;
  text: string;
}

interface Home {
  folder: string;
  kind: Kind;
}

const EVERY_KEYWORD = new RegExp(String.raw`\b(?:${MAY_HAVE_KEYWORD.source})\b`, 'g');
const HAS_POD = /^[ \t]*=(?:head|begin|pod|TITLE)/m;
const BOOK_CONFIG = /(?:^|\/)(?:book\.toml|mkdocs\.ya?ml)$/;
/** Kiro and Spec Kit keep a feature's rules beside its design and its tasks. */
const RULES_OF_FEATURE = /^(?:requirements|bugfix|spec)\.md$/;
const PLAN_OF_FEATURE = /^(?:tasks|plan|design)\.md$/;

function keywordsIn(text: string): number {
  return text.match(EVERY_KEYWORD)?.length ?? 0;
}

async function pagesOf(survey: Survey): Promise<Page[]> {
  const pages: Page[] = [];
  for (const file of survey.files.filter((name) => isSpecFile(name) && !isOtherText(name) && !partAboutProject(name))) {
    const text = await survey.textOf(file);
    const isCode = CODE_EXTENSIONS.includes(extensionOf(file));
    const needsSign = isPlainText(file) || (isHtml(file) && !isNamedAsSpec(file) && !specFolderOf(file));
    if (isCode ? HAS_POD.test(text) : !needsSign || isSpecByItsText(file, text)) pages.push({ file, text });
  }
  return pages;
}

/** The folders of chapters that mdBook's and MkDocs' configs name. */
async function booksOf(survey: Survey): Promise<string[]> {
  const folders: string[] = [];
  for (const config of survey.files.filter((file) => BOOK_CONFIG.test(file) && !isOtherText(file))) {
    const text = await survey.textOf(config);
    const chapters = config.endsWith('.toml')
      ? (/^src\s*=\s*["'](.+)["']/m.exec(text)?.[1] ?? 'src')
      : docsFolderIn(text);
    folders.push(tidyPath(posix.join(posix.dirname(config), chapters)));
  }
  return folders;
}

function homeOf(file: string, books: string[]): Home {
  const homes: [string | undefined, Kind][] = [
    [draftFolderOf(file), 'draft'],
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
  return { paths, kind: isCopy ? 'copy' : kind, files, characters: text.length, keywords: keywordsIn(text) };
}

/** A spec at the root may be no more than the list of its chapters, which stand beside it. */
function shelvesAtRoot(pages: Page[], survey: Survey): Shelf[] {
  const project = posix.basename(survey.workspace.absolute('.')).toLowerCase();
  const hasGrammar = (file: string): boolean => ['abnf', 'ebnf'].some((end) => survey.has(file.replace(/\w+$/, end)));
  const isSpec = (file: string): boolean =>
    !isCopyOfStandard(file) &&
    (isNamedAsSpec(file) || file.toLowerCase().startsWith(`${project}.`) || hasGrammar(file));
  const specs = pages.filter(({ file }) => isSpec(file));
  const kindOf = ({ file, text }: Page): Kind => {
    if (isReadme(file)) return 'readme';
    if (isCopyOfStandard(file)) return 'copy';
    const isChapter = specs.some((spec) => spec.text.includes(file) || keywordsIn(text) > 0);
    if (isSpec(file) || isChapter) return 'spec';
    return isPodFile(file) ? 'manual' : 'notes';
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

function shelfOfFeatures({ folder, kind }: Home, pages: Page[]): Shelf | undefined {
  const nameOf = ({ file }: Page): string => posix.basename(file);
  const rules = pages.filter((page) => RULES_OF_FEATURE.test(nameOf(page)) && posix.dirname(page.file) !== folder);
  const hasPlans = pages.some((page) => PLAN_OF_FEATURE.test(nameOf(page)));
  const isOfFeature = ({ file }: Page): boolean => rules.some((rule) => isBelow(posix.dirname(rule.file), file));
  if (kind !== 'spec' || !hasPlans || pages.filter(isOfFeature).length * 2 <= pages.length) return undefined;
  const names = [...new Set(rules.map(nameOf))];
  return shelfOf([`${folder}/**/${names.length > 1 ? `{${names.join(',')}}` : names[0]}`], kind, rules);
}

/** All of a project's documents that can be read, by the shelf. */
export async function shelvesOf(survey: Survey): Promise<Shelf[]> {
  const books = await booksOf(survey);
  const byFolder = groupBy(await pagesOf(survey), ({ file }) => {
    const { folder, kind } = homeOf(file, books);
    // A part's spec that stands beside its code joins those at the root.
    return kind === 'notes' && isNamedAsSpec(file) && !isCopyOfStandard(file) ? '.' : folder;
  });
  return [...byFolder].flatMap(([folder, pages]) => {
    if (folder === '.') return shelvesAtRoot(pages, survey);
    const kinds = pages.map(({ file }) => homeOf(file, books).kind);
    const home = { folder, kind: KINDS.find((kind) => kinds.includes(kind)) ?? 'notes' };
    return shelfOfFeatures(home, pages) ?? shelvesByVersion(home, pages) ?? shelfOf([folder], home.kind, pages);
  });
}
