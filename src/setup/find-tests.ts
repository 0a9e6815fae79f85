import { groupBy } from '../collections.ts';
import { isCodeFile } from '../language/languages.ts';
import { testFilter } from '../project/find-tests.ts';
import { extensionOf, prefixOf } from '../text/paths.ts';
import { expand } from '../workspace/expand.ts';
import { foldersOf, isBelow, shapeOf, type Survey } from './survey.ts';
import { configuredTests } from './test-configs.ts';
import {
  dataFolderOf,
  hasInnerTests,
  isAside,
  mayBeScript,
  namePatternOf,
  shareWithTests,
  testFolderOf,
} from './test-signs.ts';

/** The values of `tests` and `ext`, and how they were told. */
export interface TestChoice {
  tests: string[];
  ext: string[];
  reasons: string[];
}

const MOST_FOLDERS_OF_A_SHAPE = 3;
/** A language of the project's own is told by this many scripts, most of which assert something. */
const FEWEST_SCRIPTS = 3;
const MOST = 0.5;
/** An empty test is still a test in these, but `spec` or `e2e` can hold other code. */
const SURELY_OF_TESTS = /^(?:t|tests?|__tests__|src\/test)$/;

/** The largest group first. */
function byExtension(files: string[]): [extension: string, files: string[]][] {
  return [...groupBy(files, extensionOf)].sort((a, b) => b[1].length - a[1].length);
}

/** The extensions of the tests among a folder's files. Helpers and fixtures in another language are none. */
async function testExtensionsIn(survey: Survey, files: string[]): Promise<string[]> {
  const kinds = byExtension(files.filter((file) => isCodeFile(file) && !dataFolderOf(file)));
  const ofPerl = kinds.filter(([extension]) => /^(?:t|rakutest)$/.test(extension));
  if (ofPerl.length > 0) return ofPerl.map(([extension]) => extension);
  const extensions: string[] = [];
  for (const [extension, own] of kinds) {
    if (own.some(namePatternOf) || (await shareWithTests(survey, own)) > 0) extensions.push(extension);
  }
  return extensions;
}

/** For folders that the user named, or that can only be of tests. Without code, they hold cases for a harness. */
export async function extensionsIn(survey: Survey, files: string[]): Promise<string[]> {
  const ofTests = await testExtensionsIn(survey, files);
  const [commonest] = [...byExtension(files.filter(isCodeFile)), ...byExtension(files.filter(mayBeScript))];
  return ofTests.length > 0 || !commonest ? ofTests : [commonest[0]];
}

/** Many folders such as `packages/a/test` become one glob, which takes in the next package too. */
function generalised(folders: string[]): string[] {
  return [...groupBy(folders, shapeOf)].flatMap(([shape, own]) => (own.length > MOST_FOLDERS_OF_A_SHAPE ? shape : own));
}

/** A narrower glob would pass over the tests of the next package in silence. */
function globFor(pattern: string, files: string[]): string {
  const [top] = foldersOf(files[0]);
  return top && files.every((file) => isBelow(top, file)) ? `${top}/**/${pattern}` : `**/${pattern}`;
}

/** Gathers the tests by one sign after another. Each adds only what the earlier ones left. */
class TestFinder {
  private readonly survey: Survey;
  private readonly choice: TestChoice = { tests: [], ext: [], reasons: [] };
  private left: string[];

  constructor(survey: Survey) {
    this.survey = survey;
    this.left = survey.files.filter((file) => !isAside(file));
  }

  private filesOf(names: string[]): string[] {
    const { workspace } = this.survey;
    const filter = testFilter(workspace, this.choice.ext, {});
    return names.flatMap((name) => expand(workspace, name, filter).files.map(({ file }) => file));
  }

  private add(names: string[], reason: string): void {
    const taken = new Set(this.filesOf(names));
    if (!this.left.some((file) => taken.has(file))) return;
    this.choice.tests.push(...names);
    this.choice.reasons = [...new Set([...this.choice.reasons, reason])];
    this.left = this.left.filter((file) => !taken.has(file));
  }

  private addExtensions(extensions: string[]): void {
    this.choice.ext = [...new Set([...this.choice.ext, ...extensions])];
  }

  private async addFolders(isWanted: (folder: string) => boolean): Promise<void> {
    const folders: string[] = [];
    for (const [folder, files] of groupBy(this.left, testFolderOf)) {
      if (folder === undefined || !isWanted(folder)) continue;
      const isSure = SURELY_OF_TESTS.test(folder) && files.some(isCodeFile);
      const extensions = await (isSure ? extensionsIn : testExtensionsIn)(this.survey, files);
      if (extensions.length > 0) folders.push(folder);
      this.addExtensions(extensions);
    }
    this.add(generalised(folders), 'folders of tests');
  }

  private async addConfigured(): Promise<void> {
    for (const { path, by } of await configuredTests(this.survey)) {
      const inFolder = this.survey.filesBelow(path);
      // A folder of sources, of which the runner takes the files that are named as tests.
      const named = inFolder.filter(namePatternOf);
      if (named.length > 0 && testFolderOf(named[0]) === undefined) continue;
      this.addExtensions(await testExtensionsIn(this.survey, inFolder));
      this.add([path], by);
    }
  }

  private async addNamed(): Promise<void> {
    const isHelper = (file: string): boolean => this.choice.tests.some((folder) => isBelow(folder, file));
    const candidates = this.left.filter((file) => !dataFolderOf(file) && !isHelper(file));
    for (const [pattern, files] of groupBy(candidates, namePatternOf)) {
      // `OpenApiSpec.java`, `run_tests.py` and `deploy-test.js` are named as tests, too.
      const isSure = /(?<!-)test(?!s)/i.test(pattern ?? '');
      if (pattern && (isSure || (await shareWithTests(this.survey, files)) >= MOST))
        this.add([globFor(pattern, files)], 'files named as tests');
    }
  }

  private async addInner(): Promise<void> {
    const files: string[] = [];
    for (const file of this.left) if (await hasInnerTests(this.survey, file)) files.push(file);
    for (const [extension, own] of byExtension(files))
      this.add([globFor(`*.${extension}`, own)], 'tests in the sources');
  }

  private async addScripts(): Promise<void> {
    const scripts = groupBy(this.left.filter(mayBeScript), (file) => dataFolderOf(file) ?? testFolderOf(file));
    for (const [folder, files] of scripts) {
      if (folder === undefined) continue;
      for (const [extension, own] of byExtension(files)) {
        const isSuite = extension === 'feature' || (await shareWithTests(this.survey, own)) >= MOST;
        if (isSuite && own.length >= FEWEST_SCRIPTS) this.add([`${folder}/**/*.${extension}`], 'scripts that assert');
      }
    }
  }

  /** A suite of cases, as a format's has, where there is no code at all. */
  private async addCases(): Promise<void> {
    for (const folder of ['t', 'test', 'tests']) {
      if (this.choice.tests.length > 0) return;
      this.addExtensions(await extensionsIn(this.survey, this.survey.filesBelow(folder)));
      this.add([folder], 'a folder of cases');
    }
  }

  private leaveOutForeign(): void {
    const read = this.filesOf(this.choice.tests);
    const reached = this.survey.foreign.filter((folder) => read.some((file) => isBelow(folder, file)));
    this.choice.tests.push(...reached.map((folder) => `!${prefixOf(folder)}**`));
  }

  async find(): Promise<TestChoice> {
    await this.addFolders((folder) => !folder.includes('/') || SURELY_OF_TESTS.test(folder));
    await this.addConfigured();
    await this.addInner();
    await this.addNamed();
    await this.addFolders((folder) => !this.choice.tests.includes(folder));
    await this.addScripts();
    await this.addCases();
    this.leaveOutForeign();
    return this.choice;
  }
}

export function findTests(survey: Survey): Promise<TestChoice> {
  return new TestFinder(survey).find();
}
