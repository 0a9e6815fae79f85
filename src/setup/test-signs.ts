import { posix } from 'node:path';
import { isCodeFile } from '../language/languages.ts';
import { Scan } from '../scan/scan.ts';
import { extensionOf } from '../text/paths.ts';
import { foldersOf, sampleOf, type Survey } from './survey.ts';

// What tells a test from other files: its name, its folder and its text.

const FILES_SAMPLED = 12;

/** The group is the part of the name that all such tests share. */
const ENDINGS_OF_TESTS = [
  /.([._-](?:test|spec|tests|cy|e2e)\.\w+)$/,
  /.(_(?:unittest|SUITE)\.\w+)$/,
  /[a-z\d]((?:Tests?|Spec)\.\w+)$/,
  /.(\.(?:bats|rakutest))$/,
];
const STARTS_AS_TEST = /^test_.*\.(?:py|rb|c|cc|cpp|lua|jl)$/;
/** These languages keep their tests in the file that they test. */
const MARK_OF_INNER_TESTS: Record<string, string> = { rs: 'test]', zig: 'test "' };

const TEST_FOLDER =
  /(?:^|\/)(?:x?t|[Tt]ests?|specs?|__tests__|e2e|testsuite|[\w.-]*[._-][Tt]ests?|[\w.]+(?:Tests|\.Specs)|src\/(?:\w+Test|it)|tests?[_-]\w+)$/;
const DATA_FOLDER = /(?:^|\/)(?:test[-_]?(?:data|files|cases)|_*(?:fixtures?|snapshots|mocks)_*)$/;
/** What these hold shows the product, or helps to make it. */
const ASIDE = /^(?:examples?|samples?|demos?|benchmarks?|docs?|website|tools|scripts)\/|(?:^|\/)\./;

/** No harness runs these, or they can have no comment. */
const NO_SCRIPT =
  /^(?:|md|txt|json\w*|csv|tsv|x?html?|xml|svg|png|jpe?g|gif|pdf|zip|gz|lock|mod|sum|snap|golden|out|log|dat|bin)$/;
const ASSERTS = /^[ \t]*(?:assert|expect|check|verify)\w*[ .(]/im;

/** The glob for all files that are named as tests in the way that this one is. */
export function namePatternOf(file: string): string | undefined {
  const name = posix.basename(file);
  if (!isCodeFile(name) && extensionOf(name) !== 'bats') return undefined;
  if (STARTS_AS_TEST.test(name)) return `test_*.${extensionOf(name)}`;
  const ending = ENDINGS_OF_TESTS.map((pattern) => pattern.exec(name)?.[1]).find(Boolean);
  return ending && `*${ending}`;
}

export async function hasInnerTests(survey: Survey, file: string): Promise<boolean> {
  const mark = MARK_OF_INNER_TESTS[extensionOf(file)] as string | undefined;
  return mark !== undefined && (await survey.textOf(file)).includes(mark);
}

/** The outermost folder of a file that is named as one of tests. */
export function testFolderOf(file: string): string | undefined {
  return foldersOf(file).find((folder) => TEST_FOLDER.test(folder) && !DATA_FOLDER.test(folder));
}

export function dataFolderOf(file: string): string | undefined {
  return foldersOf(file).find((folder) => DATA_FOLDER.test(folder));
}

export function isAside(file: string): boolean {
  return ASIDE.test(file);
}

export function mayBeScript(file: string): boolean {
  return !isCodeFile(file) && !NO_SCRIPT.test(extensionOf(file));
}

async function shareOf(
  survey: Survey,
  files: string[],
  holds: (file: string, text: string) => boolean,
): Promise<number> {
  const sample = sampleOf(files, FILES_SAMPLED);
  let count = 0;
  for (const file of sample) count += Number(holds(file, await survey.textOf(file)));
  return sample.length === 0 ? 0 : count / sample.length;
}

/** The share of some files, by a sample, that have a test or an assertion. */
export function shareWithTests(survey: Survey, files: string[]): Promise<number> {
  return shareOf(survey, files, (file, text) => {
    if (!isCodeFile(file)) return ASSERTS.test(text);
    const scan = new Scan(file, text);
    return scan.tests.length > 0 || scan.assertions.length > 0;
  });
}
