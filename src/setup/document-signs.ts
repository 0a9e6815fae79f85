import { posix } from 'node:path';
import { foldersOf } from './survey.ts';
import { dataFolderOf, testFolderOf } from './test-signs.ts';

// What a document's path says of it.

const ABOUT_THE_PROJECT = [
  'change(?:s|[-_]?logs?)',
  'release(?:s|[-_ ]?notes)|releasing',
  'licen[cs]es?|copying|patents',
  'authors|maintainers|emeritus|sponsors|funding',
  'contribut(?:ing|ors)|code[-_]of[-_]conduct|governance|style[-_]guide|hacking',
];
/** At the root these are about the project too, but as chapters they can be rules. */
const ABOUT_THE_PROJECT_AT_ROOT =
  'history|news|notice|security|support|roadmap|todo|develop(?:ment|ing)?|agents|claude|gemini';
const NAME_END = String.raw`(?:[-_](?:apache|mit|[a-z]{2}))?(?:\.\w+)?$`;
const NO_SPEC = new RegExp(`^(?:${ABOUT_THE_PROJECT.join('|')})${NAME_END}`, 'i');
const NO_SPEC_AT_ROOT = new RegExp(`^(?:${ABOUT_THE_PROJECT_AT_ROOT})${NAME_END}`, 'i');

const FOLDER_OF_SPECS = /(?:^|\/)\.?(?:spec(?:ification)?s?|rfcs?|requirements|standards?)$/i;
const FOLDER_OF_MANUAL = /(?:^|\/)(?:docs?|documentation|book|guides?|manual|pods?)$/i;
const FOLDER_OF_DRAFTS = /^(?:openspec\/(?!specs$)[^/]+)$|(?:^|\/)(?:archived?|drafts|proposals|plans|blog|_posts)$/;
/** These are for a tool, or show the product. */
const FOLDER_OF_OTHER_TEXT = /^(?:examples?|samples?|scripts|skills|prompts)$|(?:^|\/)(?:\.[^/]+|_\w+|templates?)$/;
const FOLDER_OF_VERSION = /^(?:v|version[-_]?)?(\d+(?:\.(?:\d+|x))*)$/;

const NAMED_AS_SPEC = /(?:^|[-_.])(?:spec(?:ification)?|standard|protocol|requirements|rfc\d+|draft)\b/i;
const PUBLISHED_ELSEWHERE = /(?:^|\/)(?:rfc\d+\.\w+$|draft-[^/]+\.txt$|(?:[a-z\d-]+\.)+(?:org|com|io|net|es)\/)/;

/** The change log, licence or guide for contributors that a path is, or lies in. */
export function partAboutProject(file: string): string | undefined {
  if (NO_SPEC_AT_ROOT.test(file)) return file;
  return [...foldersOf(file), file].find((part) => NO_SPEC.test(posix.basename(part)));
}

export function isReadme(file: string): boolean {
  return /^readme\b/i.test(posix.basename(file));
}

export function isNamedAsSpec(file: string): boolean {
  return NAMED_AS_SPEC.test(posix.basename(file));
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
  return foldersOf(file).find((folder) => FOLDER_OF_DRAFTS.test(folder));
}

/** Whether it is a test's data, a template, or text for a tool. A tool's folder such as `.kiro` can hold specs. */
export function isOtherText(file: string): boolean {
  const specFolder = specFolderOf(file);
  const testFolder = testFolderOf(file);
  if (dataFolderOf(file) || (testFolder && testFolder !== specFolder)) return true;
  const mayHoldSpecs = (folder: string): boolean => /^\.[^/]+$/.test(folder) && specFolder !== undefined;
  return foldersOf(file).some((folder) => FOLDER_OF_OTHER_TEXT.test(folder) && !mayHoldSpecs(folder));
}

/** For a folder such as `docs/9.0`. */
export function versionOf(folder: string): string | undefined {
  return FOLDER_OF_VERSION.exec(posix.basename(folder))?.[1];
}
