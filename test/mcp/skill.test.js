import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { lines, paragraphs } from '../support/documents.js';
import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';

const inPackage = (path) => new URL(`../../${path}`, import.meta.url);
const [folder, ...others] = readdirSync(inPackage('skills'));
const [, frontMatter, body] = readFileSync(inPackage(`skills/${folder}/SKILL.md`), 'utf8').split(/^---$/m);

test("the package ships one skill, which has its folder's name and a description", () => {
  expect([others, parse(frontMatter)]).toEqual([
    [],
    { name: folder, description: expect.stringMatching(/^.{50,1024}$/) },
  ]);
  expect(JSON.parse(readFileSync(inPackage('package.json'), 'utf8')).files).toContain('skills');
});

test('the commands of its loop work, and close a gap', async () => {
  const scratch = project({
    'smartlinks.config.json': JSON.stringify({ ext: ['js'] }),
    'specs/retry.md': paragraphs('# Retrying', '## Backoff', 'A client MUST wait twice as long after each failure.'),
    'test/retry.test.js': lines(
      "import './retry.js';",
      '',
      "it('waits after a failure', () => expect(wait()).toBe(2));",
    ),
  });
  const commands = [...body.matchAll(/^ +smartlinks ([^#\n]+)/gm)].map(([, words]) => words.trim().split(' '));
  expect(commands.map(([name]) => name)).toEqual(['requirements', 'coverage', 'propose', 'show', 'link', 'check']);
  for (const args of commands) expect([args, (await runIn(scratch.root, ...args)).status]).toEqual([args, 0]);
  expect((await runIn(scratch.root, 'requirements', '--require', 'must')).status).toBe(0);
});
