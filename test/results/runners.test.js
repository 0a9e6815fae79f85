import { cpSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { check } from '../../src/jobs/check.ts';
import { project } from '../support/project.js';

// fixtures/runs has what each real runner printed for the tests beside it. Each link there names the state that it must get.
// They are copied, since git would show the tests to be newer than the runs.
const FIXTURES = `${project().root}/`;
cpSync(fileURLToPath(new URL('fixtures/', import.meta.url)), FIXTURES, { recursive: true });

/** The last column has the links, in order, whose state a format cannot tell. */
const RUNS = [
  ['jest.json', 'js/jest'],
  ['jest.xml', 'js/jest', ['dead.test.cjs:1 tested', 'dead.test.cjs:3 tested']],
  ['vitest.json', 'js/vitest', ['dead.test.mjs:1 unrun']],
  ['vitest.xml', 'js/vitest'],
  ['vitest.tap', 'js/vitest'],
  ['vitest.flat.tap', 'js/vitest'],
  ['mocha.xml', 'js/mocha'],
  ['mocha.tap', 'js/mocha'],
  ['node20.xml', 'js/node', ['dead.test.mjs:1 unrun']],
  ['node24.xml', 'js/node', ['dead.test.mjs:1 unrun']],
  ['node20.tap', 'js/node', ['dead.test.mjs:1 unrun']],
  ['node24.tap', 'js/node', ['dead.test.mjs:1 unrun']],
  ['tape.tap', 'js/tape'],
  ['pytest.xml', 'py'],
  ['go.json', 'go'],
  ['gotestsum.xml', 'go'],
  ['cargo.txt', 'rust'],
  ['cargo-stdout.txt', 'rust'],
  ['cargo-verbose.txt', 'rust'],
  ['nextest.xml', 'rust'],
  ['gtest.xml', 'cpp'],
  ['phpunit.xml', 'php'],
  ['playwright.xml', 'js/playwright'],
  ['gradle', 'gradle'],
  ['surefire', 'java'],
  ['surefire/*.xml', 'java'],
  ['rspec.xml', 'ruby'],
  ['bats.tap', 'sh'],
  ['prove.txt', 't'],
  ['prove-merged.txt', 't'],
];

async function surprises(testRes, folder, snippets) {
  const ext = ['cjs', 'mjs', 'py', 'go', 'rs', 'java', 'rb', 'bats', 't', 'cc', 'php'];
  const { links, coverage } = await check({
    podDir: `${FIXTURES}specs`,
    tests: [FIXTURES + folder],
    ext,
    testRes,
    snippets,
    coverage: true,
  });
  expect(links.length).toBeGreaterThan(1);
  expect(coverage.unmatched).toEqual([]);
  return links
    .filter(({ state, keyphrases }) => state !== keyphrases[0])
    .map(({ file, line, state }) => `${basename(file)}:${line} ${state}`);
}

describe.each(RUNS.map(([run, folder, unknown = []]) => [run, folder, unknown]))('%s', (run, folder, unknown) => {
  test.each(['link', 'test'])('gives each snippet its state, under --snippets %s', async (snippets) => {
    expect(await surprises(`${FIXTURES}runs/${run}`, folder, snippets)).toEqual(unknown);
  });

  if (/^(surefire|gradle)/.test(run)) return;
  test('is read alike in colour, with CRLF and with paths from Windows', async () => {
    const separator = run.endsWith('.json') ? '\\\\' : '\\';
    const saved = readFileSync(`${FIXTURES}runs/${run}`, 'utf8')
      .replace(/(?<!file:\/\/)\/home\/ci\/[\w./-]+/g, (path) => `C:${path.replaceAll('/', separator)}`)
      .replace(/^( *not ok.*|test .*FAILED)$/gm, '\x1b[31m$1\x1b[0m')
      .replaceAll('\n', '\r\n');
    expect(await surprises(project({ saved }).path('saved'), folder, 'link')).toEqual(unknown);
  });
});
