import { isCodeFile, languageOf } from '../language/languages.ts';
import { codeExtensionsIn, extensionsIn } from '../project/find-tests.ts';
import { extensionOf } from '../text/paths.ts';
import type { FoundFile } from '../workspace/listing.ts';
import { isGenerated, type Workspace } from '../workspace/workspace.ts';

const TEST_FOLDERS = ['t', 'test', 'tests', 'spec', '__tests__', 'src/test', 'xt'];
/** Tests that stand beside the code. */
const NAMED_AS_TEST = /(\.(?:test|spec)\.[cm]?[jt]sx?|_test\.(?:go|py|exs|c|cc))$|(?:^|\/)(test_)[^/]*\.py$/;
const BUILT = /(?:^|\/)(?:\.[^/]+|vendor|dist|build|target|third_party)$|^(?:tools|scripts|examples)$/;

export interface TestChoice {
  tests: string[];
  ext: string[];
}

export async function testChoice(workspace: Workspace): Promise<TestChoice> {
  const enters = (folder: string): boolean => !BUILT.test(folder) && !isGenerated(workspace, folder);
  const { files } = workspace.list('.', { wants: isCodeFile, enters });
  const isIn = (folder: string, { file }: FoundFile): boolean => file.startsWith(`${folder}/`);
  const tests = TEST_FOLDERS.filter((folder) => files.some((found) => isIn(folder, found)));
  const inFolders = files.filter((found) => tests.some((folder) => isIn(folder, found)));
  const extensions = codeExtensionsIn(inFolders);
  // Perl's helpers in t/lib are no tests, nor is a stray script among the tests of another language.
  const main = extensions.includes('t') ? 't' : extensions[0];
  const isLikeMain = (extension: string): boolean =>
    main === 't'
      ? /^(?:t|rakutest)$/.test(extension)
      : languageOf(`a.${extension}`, '') === languageOf(`a.${main}`, '');
  const ext = extensions.filter(isLikeMain);

  for (const { file } of files.filter((found) => !tests.some((folder) => isIn(folder, found)))) {
    const [, ending, start] = NAMED_AS_TEST.exec(file) ?? [];
    const top = file.includes('/') ? `${file.split('/', 1)[0]}/**/` : '';
    const glob = file.endsWith('.rs')
      ? `${top}*.rs`
      : (ending ?? start) && `${top}${start ? 'test_*.py' : `*${ending}`}`;
    if (!glob || tests.includes(glob)) continue;
    if (!file.endsWith('.rs') || (await workspace.readIfMarked(file, ['test]']).catch(() => undefined)))
      tests.push(glob);
  }
  if (tests.length > 0) return { tests, ext };
  for (const folder of ['t', 'test', 'tests']) {
    const ofCases = mainExtensionIn(workspace, [folder]);
    if (ofCases.length > 0) return { tests: [folder], ext: ofCases };
  }
  return { tests: [], ext: [] };
}

/** The commonest extension of some folders' code; or else of their cases for a harness, if those can have comments. */
export function mainExtensionIn(workspace: Workspace, folders: string[]): string[] {
  const wants = (file: string): boolean => !/^(?:md|json|)$/.test(extensionOf(file));
  const files = folders.flatMap((folder) =>
    workspace.kindOf(folder) === 'folder' ? workspace.list(folder, { wants }).files : [],
  );
  return [...codeExtensionsIn(files), ...extensionsIn(files)].slice(0, 1);
}

interface Runner {
  name: string;
  /** The extensions of its tests. */
  runs: RegExp;
  /** What package.json says of it. */
  sign?: RegExp;
  results: string;
  command: string;
}

const JAVASCRIPT = /^[cm]?[jt]sx?$/;

const RUNNERS: Runner[] = [
  {
    name: 'vitest',
    runs: JAVASCRIPT,
    sign: /"vitest"/,
    results: 'results.json',
    command: 'npx vitest run --reporter=json --outputFile=results.json',
  },
  {
    name: 'jest',
    runs: JAVASCRIPT,
    sign: /"jest"/,
    results: 'results.json',
    command: 'npx jest --json --outputFile=results.json',
  },
  {
    name: 'mocha',
    runs: JAVASCRIPT,
    sign: /"mocha"/,
    results: 'results.xml',
    command: 'npx mocha --reporter xunit --reporter-option output=results.xml',
  },
  {
    name: 'node --test',
    runs: JAVASCRIPT,
    results: 'results.tap',
    command: 'node --test --test-reporter=tap > results.tap',
  },
  { name: 'pytest', runs: /^py$/, results: 'results.xml', command: 'pytest --junitxml=results.xml' },
  { name: 'go test', runs: /^go$/, results: 'results.json', command: 'go test -json ./... > results.json' },
  { name: 'cargo test', runs: /^rs$/, results: 'results.txt', command: 'cargo test --no-fail-fast > results.txt 2>&1' },
  { name: 'prove', runs: /^t$/, results: 'results.txt', command: 'prove -lrv --merge t > results.txt' },
  {
    name: 'prove',
    runs: /^rakutest$/,
    results: 'results.txt',
    command: "prove -rv --merge --ext .rakutest -e 'raku -I.' t > results.txt",
  },
  { name: 'Maven', runs: /^(?:java|kt)$/, results: 'target/surefire-reports', command: 'mvn test' },
  {
    name: 'RSpec',
    runs: /^rb$/,
    results: 'results.xml',
    command: 'rspec --format RspecJunitFormatter --out results.xml',
  },
  { name: 'bats', runs: /^bats$/, results: 'results.tap', command: 'bats --tap -r test > results.tap' },
];

export async function runnerFor(workspace: Workspace, extension: string): Promise<Runner | undefined> {
  const manifest = (await workspace.read('package.json').catch(() => undefined))?.text ?? '';
  return RUNNERS.find(({ runs, sign }) => runs.test(extension) && (sign?.test(manifest) ?? true));
}
