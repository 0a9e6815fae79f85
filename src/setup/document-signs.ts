import { posix } from 'node:path';
import { foldersOf } from './survey.ts';
import { dataFolderOf, testFolderOf } from './test-signs.ts';

// What a document's path says of it.

const ABOUT_THE_PROJECT = [
  'change(?:s|[-_]?logs?)|whats[-_]?new|newsfragments',
  'release(?:s|[-_ ]?(?:notes|process))|releasing',
  'licen[cs]es?|copying|copyright|patents',
  'authors|maintainers|emeritus|sponsors|funding|adopters|acknowledge?ments|community',
  'contribut(?:ing|ors)|code[-_]of[-_]conduct|governance|charter|style[-_]guide|hacking',
  'todos?|roadmap|backlog',
  // The frame of a wiki or a site.
  '_(?:sidebar|navbar|coverpage|footer)',
];
/** At the root or in capitals these are about the project too, but as chapters they can be rules. */
const ABOUT_THE_PROJECT_AT_ROOT = [
  'history|news|notice|security|support|credits|thanks|owners|upgrad(?:e|ing)|migrati(?:on|ng)',
  'develop(?:ment|ing|ers)?|benchmarks?|tasks|plan|ideas|agents|claude|gemini|skill',
];
/** As in `LICENSE-MIT`, `CHANGELOG_v2.x.md` and `CONTRIBUTING.zh-CN.md`. */
const NAME_END = String.raw`(?:[-_.](?:apache|mit|old|archive|[a-z]{2}|v?\d[\dx]*))*(?:\.\w+)?$`;
const NO_SPEC = new RegExp(`^(?:${ABOUT_THE_PROJECT.join('|')})${NAME_END}`, 'i');
const NO_SPEC_AT_ROOT = new RegExp(`^(?:${ABOUT_THE_PROJECT_AT_ROOT.join('|')})${NAME_END}`, 'i');
const IN_CAPITALS = /^[A-Z]{2}[^a-z]*\.\w+$/;

const MANUALS = [
  String.raw`docs?|documentation|(?:hand)?book|(?:user[-_]?)?guides?|manual|pods?|man|wiki`,
  String.raw`[\w-]+[-_]docs|docs[-_]\w+|[^/]+\.docc|src/site`,
];
const CHAPTER_OF_MANUAL = /^(?:api|usage|manual|reference|guide|tutorial|docs?|documentation|syntax|language)\.\w+$/i;
const AIDS = 'examples?|samples?|demos?|bench(?:marks?)?|scripts|tools|xtask|hack|ci|skills|prompts';
const DRAFTS = 'archived?|drafts|proposals|plans|meetings|minutes|blog|_posts|content/posts|versioned_docs';

const FOLDER_OF_SPECS = /(?:^|\/)\.?(?:spec(?:ification)?s?|rfcs?|requirements|standards?)$/i;
const FOLDER_OF_MANUAL = new RegExp(`(?:^|/)(?:${MANUALS.join('|')})$`, 'i');
const FOLDER_OF_DRAFTS = new RegExp(`^openspec/(?!specs$)[^/]+$|(?:^|/)(?:openspec/changes|${DRAFTS})$`);
/** These are for a tool, or show the product. Jekyll keeps a manual in `_docs`. */
const FOLDER_OF_OTHER_TEXT = new RegExp(String.raw`^(?:${AIDS})$|(?:^|/)(?:\.[^/]+|_(?!docs|pages)\w+|templates?)$`);
const FOLDER_OF_VERSION = /^(?:v|version[-_]?)?(\d+(?:\.(?:\d+|x))*)$/;

/** Less the codes that are as often something else, such as `cs`, `id` and `pl`. */
const LANGUAGE = '(?:ar|bn|de|es|fa|fr|he|hi|hu|it|ja|ko|nl|pt|ro|ru|sv|th|tr|uk|vi|zh|cn)(?:[-_][a-z]{2,4})?';
const FOLDER_OF_LANGUAGE = new RegExp(`(?:^|/)${LANGUAGE}$`, 'i');
const FILE_OF_LANGUAGE = new RegExp(String.raw`(?:\.|readme[-_])${LANGUAGE}\.\w+$`, 'i');

const NAMED_AS_SPEC = /(?:^|[-_.])(?:spec(?:ification)?|standard|protocol|requirements|rfc\d+|draft)\b/i;
const PUBLISHED_ELSEWHERE = /(?:^|\/)(?:rfc\d+\.\w+$|draft-[^/]+\.txt$|(?:[a-z\d-]+\.)+(?:org|com|io|net|es)\/)/;

/** A feature may be called anything, so the `blog` of `specs/blog/spec.md` tells nothing. */
function tellingFoldersOf(file: string): string[] {
  const folders = foldersOf(file);
  const isOfFeature = isNamedAsSpec(file) && FOLDER_OF_SPECS.test(folders.at(-2) ?? '');
  return isOfFeature ? folders.slice(0, -1) : folders;
}

/** The change log, licence or guide for contributors that a path is, or lies in. */
export function partAboutProject(file: string): string | undefined {
  const name = posix.basename(file);
  if (NO_SPEC_AT_ROOT.test(IN_CAPITALS.test(name) ? name : file)) return file;
  return [...tellingFoldersOf(file), file].find((part) => NO_SPEC.test(posix.basename(part)));
}

export function isReadme(file: string): boolean {
  return /^readme\b/i.test(posix.basename(file));
}

export function isNamedAsSpec(file: string): boolean {
  return NAMED_AS_SPEC.test(posix.basename(file));
}

export function isNamedAsManual(file: string): boolean {
  return CHAPTER_OF_MANUAL.test(file);
}

/** The folder or file that is named for a language other than English, as in `docs/ja` and `a.zh-CN.md`. */
export function languagePartOf(file: string): string | undefined {
  const folder = foldersOf(file).find((some) => FOLDER_OF_LANGUAGE.test(some));
  return folder ?? (FILE_OF_LANGUAGE.test(file) ? file : undefined);
}

export function isCopyOfStandard(file: string): boolean {
  return PUBLISHED_ELSEWHERE.test(file);
}

export function specFolderOf(file: string): string | undefined {
  return foldersOf(file).find((folder) => FOLDER_OF_SPECS.test(folder));
}

export function manualFolderOf(file: string): string | undefined {
  return foldersOf(file).find((folder) => FOLDER_OF_MANUAL.test(folder));
}

export function draftFolderOf(file: string): string | undefined {
  return tellingFoldersOf(file).find((folder) => FOLDER_OF_DRAFTS.test(folder));
}

/** Whether it is a test's data, a template, or text for a tool. A tool's folder such as `.kiro` can hold specs. */
export function isOtherText(file: string): boolean {
  const specFolder = specFolderOf(file);
  const testFolder = testFolderOf(file);
  if (dataFolderOf(file) || (testFolder && testFolder !== specFolder)) return true;
  const mayHoldSpecs = (folder: string): boolean => /^\.[^/]+$/.test(folder) && specFolder !== undefined;
  return tellingFoldersOf(file).some((folder) => FOLDER_OF_OTHER_TEXT.test(folder) && !mayHoldSpecs(folder));
}

/** For a folder such as `docs/9.0`. */
export function versionOf(folder: string): string | undefined {
  return FOLDER_OF_VERSION.exec(posix.basename(folder))?.[1];
}
