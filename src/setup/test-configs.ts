import { tidyPath } from '../text/paths.ts';
import type { Survey } from './survey.ts';

// A runner's config may be a program. It is only searched as text, so what it computes is not seen.

/** A folder or a glob that a project's own config runs as tests. */
export interface Configured {
  path: string;
  by: string;
}

interface TestConfig {
  files: RegExp;
  pathsIn: (text: string) => string[];
}

const IN_QUOTES = /["'`]([^"'`\n]+)["'`]/g;
const PYTEST_PATHS = /^testpaths\s*=\s*(\[[^\]]*\]|.*(?:\n[ \t]+\S.*)*)/m;
const PHPUNIT_SUITES = /<testsuite\b[^]*?<\/testsuite>/g;
const PHPUNIT_FOLDER = /<directory(?<attributes>[^>]*)>(?<folder>[^<]+)</g;

/** The strings of the first setting with one of these keys, whose value is a string or a list of them. */
function stringsUnder(keys: string): TestConfig['pathsIn'] {
  const setting = new RegExp(String.raw`\b(?:${keys})["']?\s*:\s*(\[(?:"[^"]*"|'[^']*'|[^\]"'])*\]|["'][^"'\n]*["'])`);
  return (text) => [...(setting.exec(text)?.[1] ?? '').matchAll(IN_QUOTES)].map(([, path]) => path);
}

function pytestPaths(text: string): string[] {
  return PYTEST_PATHS.exec(text)?.[1].match(/[^\s"',[\]]+/g) ?? [];
}

function phpunitPaths(text: string): string[] {
  const folders = (text.match(PHPUNIT_SUITES) ?? []).flatMap((suite) => [...suite.matchAll(PHPUNIT_FOLDER)]);
  return folders.map(({ groups: { attributes = '', folder = '' } = {} }) => {
    const suffix = /suffix="([^"]*)"/.exec(attributes)?.[1] ?? 'Test.php';
    return `${folder.trim()}/**/*${suffix}`;
  });
}

const TEST_CONFIGS: TestConfig[] = [
  { files: /^(?:pytest\.ini|pyproject\.toml|setup\.cfg|tox\.ini)$/, pathsIn: pytestPaths },
  { files: /^phpunit(?:\.dist)?\.xml(?:\.dist)?$/, pathsIn: phpunitPaths },
  { files: /^(?:jest\.config\.\w+|package\.json)$/, pathsIn: stringsUnder('testMatch') },
  { files: /^\.mocharc\.(?:json|jsonc|c?js)$/, pathsIn: stringsUnder('spec') },
  { files: /^playwright\.config\.\w+$/, pathsIn: stringsUnder('testDir') },
  // A later `include`, or one under `coverage`, is about the sources.
  {
    files: /^vite(?:st)?\.config\.\w+$/,
    pathsIn: (text) => stringsUnder('include')(/\btest\s*:\s*\{[^{}]*/.exec(text)?.[0] ?? ''),
  },
];

export async function configuredTests(survey: Survey): Promise<Configured[]> {
  const found: Configured[] = [];
  for (const { files, pathsIn } of TEST_CONFIGS) {
    for (const file of survey.files.filter((name) => files.test(name))) {
      const paths = pathsIn(await survey.textOf(file)).filter((path) => !/^[!/]|^\.\./.test(path));
      found.push(...paths.map((path) => ({ path: tidyPath(path.replace('<rootDir>/', '')), by: file })));
    }
  }
  return found;
}
