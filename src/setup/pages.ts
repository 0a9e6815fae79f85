import { posix } from 'node:path';
import { MAY_HAVE_KEYWORD } from '../requirements/keywords.ts';
import { CODE_EXTENSIONS, isHtml, isPlainText, isSpecByItsText, isSpecFile } from '../spec/formats.ts';
import { extensionOf } from '../text/paths.ts';
import {
  draftFolderOf,
  isNamedAsSpec,
  isOtherText,
  isReadme,
  languagePartOf,
  partAboutProject,
  specFolderOf,
} from './document-signs.ts';
import { isBelow, type Survey } from './survey.ts';
import { namePatternOf } from './test-signs.ts';

/** A document that can be read, and might be a spec. */
export interface Page {
  file: string;
  text: string;
  /** Set where it is no current text of the project's, to the file or folder that says so. */
  aside?: { part: string; kind: 'draft' | 'translation' };
}

const EVERY_KEYWORD = new RegExp(String.raw`\b(?:${MAY_HAVE_KEYWORD.source})\b`, 'g');
const HAS_POD = /^[ \t]*=(?:head|begin|pod|TITLE)/m;

const HEADING = /^(?:#{1,3} +(?<marked>.+)|(?<underlined>\w.*)\r?\n(?:===+|---+)\r?$)/gm;
const FRONT_MATTER = /^---\r?\n[^]*?\n---\r?\n/;
const TITLE_ABOUT_THE_PROJECT =
  /^(?:change ?log|release notes|(?:release|version) history|security policy|code of conduct|contributing|to-?dos?)\W*$/i;
const NAMES_A_RELEASE = /^\W*(?:(?:version|release) )?(?:v?\d+\.\d+\.\d+\W*(?:$|\d{4}\b)|v\d+\.\d+|\d{4}-\d\d-\d\d)/i;
const TASK = /^\s*[-*] \[[ xX]\]/;
const FEWEST_ENTRIES = 3;
/** A task has remarks below it, and a release has headings such as "Fixed". */
const LEAST_SHARE_OF_ENTRIES = 0.2;

export function keywordsIn(text: string): number {
  return text.match(EVERY_KEYWORD)?.length ?? 0;
}

function isListOf(entry: RegExp, lines: string[]): boolean {
  const entries = lines.filter((line) => entry.test(line)).length;
  return entries >= Math.max(FEWEST_ENTRIES, lines.length * LEAST_SHARE_OF_ENTRIES);
}

/** A change log, a task list or a policy, whatever its file is called. */
function isRecordOfWork({ file, text }: Page): boolean {
  if (isNamedAsSpec(file) || isReadme(file)) return false;
  const body = text.replace(FRONT_MATTER, '');
  const headings = [...body.matchAll(HEADING)].map(({ groups }) => groups?.marked ?? groups?.underlined ?? '');
  if (TITLE_ABOUT_THE_PROJECT.test(headings.at(0) ?? '')) return true;
  if (keywordsIn(text) >= FEWEST_ENTRIES) return false;
  return isListOf(NAMES_A_RELEASE, headings) || isListOf(TASK, body.split('\n').filter(Boolean));
}

/** A text in another language is a translation only where there is an original beside it. */
function translatedPartOf({ file }: Page, originals: string[]): string | undefined {
  const part = languagePartOf(file);
  if (part === undefined) return undefined;
  const isOriginal = (other: string): boolean =>
    isBelow(posix.dirname(part), other) && isReadme(other) === isReadme(part);
  return originals.some(isOriginal) ? part : undefined;
}

function asideOf(page: Page, originals: string[]): Page['aside'] {
  const draft = draftFolderOf(page.file);
  if (draft) return { part: draft, kind: 'draft' };
  const translated = translatedPartOf(page, originals);
  if (translated) return { part: translated, kind: 'translation' };
  return isRecordOfWork(page) ? { part: page.file, kind: 'draft' } : undefined;
}

/** To RSpec, Jasmine and Crystal, `spec` is the folder of tests. Its texts are data or notes, unless they state rules. */
function withoutNotesOfSuites(pages: Page[], survey: Survey): Page[] {
  const folders = [...new Set(pages.flatMap(({ file }) => specFolderOf(file) ?? []))];
  const suites = folders.filter((folder) => {
    const files = survey.filesBelow(folder);
    return files.filter(namePatternOf).length > files.filter(isSpecFile).length;
  });
  return pages.filter(({ file, text }) => !suites.some((suite) => isBelow(suite, file)) || keywordsIn(text) > 0);
}

export async function pagesOf(survey: Survey): Promise<Page[]> {
  const pages: Page[] = [];
  for (const file of survey.files.filter((name) => isSpecFile(name) && !isOtherText(name) && !partAboutProject(name))) {
    const text = await survey.textOf(file);
    const isCode = CODE_EXTENSIONS.includes(extensionOf(file));
    const needsSign = isPlainText(file) || (isHtml(file) && !isNamedAsSpec(file) && !specFolderOf(file));
    if (isCode ? HAS_POD.test(text) : !needsSign || isSpecByItsText(file, text)) pages.push({ file, text });
  }
  const originals = pages.map(({ file }) => file).filter((file) => !languagePartOf(file));
  return withoutNotesOfSuites(pages, survey).map((page) => ({ ...page, aside: asideOf(page, originals) }));
}
