import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const PAGES = readdirSync(`${ROOT}/docs`).filter((name) => name.endsWith('.md'));

test("the manual's own links lead somewhere", async () => {
  const scratch = project({ 'a.t': 'ok 1;\n' });
  const inputs = ['--specs', 'docs', '--specs', 'README.md', '--specs', 'specs', '--dir', scratch.root];
  const { stdout } = await runIn(ROOT, 'coverage', '--format', 'json', ...inputs);
  const { problems, coverage } = JSON.parse(stdout);
  expect(coverage.documents.length).toBeGreaterThan(PAGES.length);
  expect(problems.filter(({ rule }) => rule === 'dead-link')).toEqual([]);
});

test('the README lists every page', () => {
  const readme = readFileSync(`${ROOT}/README.md`, 'utf8');
  expect(PAGES.filter((name) => !readme.includes(`(docs/${name})`))).toEqual([]);
});
