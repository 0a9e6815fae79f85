import { symlinkSync } from 'node:fs';
import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';

const FILES = { 'specs/a.md': '# A\n\nIt MUST work.\n', 't/a.t': '# L<a/A>\nok 1;\n' };

function siteText(scratch) {
  const files = scratch.list('html').filter((name) => /\.(?:html|js)$/.test(name));
  return files.map((name) => scratch.read(`html/${name}`)).join('');
}

describe('a symbolic link', () => {
  const outside = project({ 'b.md': '# B\n\nSECRET\n', 'b.t': '# L<a/A>\nSECRET;\n' });

  test.each([
    ['specs/b.md', outside.path('b.md')],
    ['t/b.t', outside.path('b.t')],
    ['specs/b.md', '../.env'],
  ])('at %s publishes nothing private, though a check reads it', async (link, target) => {
    const scratch = project({ ...FILES, '.env': 'SECRET\n' });
    symlinkSync(target, scratch.path(link));
    const { status, stderr } = await runIn(scratch.root, 'build');
    expect([status, stderr]).toEqual([2, expect.stringContaining(`${link}: cannot be read: a symbolic link leads`)]);
    expect(siteText(scratch)).not.toContain('SECRET');
    expect(scratch.has('html/a.html')).toBe(true);
    expect((await runIn(scratch.root, 'check')).status).toBe(0);
  });

  test('may lead into the project, or into a folder that is named', async () => {
    const scratch = project({ ...FILES, 'README.md': '# Read\n\nINSIDE\n' });
    symlinkSync('../README.md', scratch.path('specs/read.md'));
    symlinkSync(outside.path('b.md'), scratch.path('specs/c.md'));
    expect((await runIn(scratch.root, 'build', '--specs', 'specs', '--specs', outside.root)).status).toBe(0);
    expect(scratch.read('html/read.html') + scratch.read('html/c.html')).toMatch(/INSIDE[^]*SECRET/);
  });
});

test('no name starts with a dot or has a twin in another case, and an old name leads on', async () => {
  const scratch = project({ ...FILES, '.b.md': '# B\n', 'specs/dot-b.md': '# C\n', 'specs/Requirements.md': '# R\n' });
  await runIn(scratch.root, 'build', '--specs', 'specs', '--specs', '.b.md');
  const pages = scratch.list('html').filter((name) => /^[^/]*(?:b|equirements)[^/]*\.html$/.test(name));
  expect(pages).toEqual(['.b.html', 'Requirements.html', 'dot-b-2.html', 'dot-b.html', 'requirements-2.html']);
  expect(scratch.read('html/.b.html')).toContain('href="dot-b-2.html"');
});

test('a page does not grow with the number of pages', async () => {
  const scratch = project({ ...FILES, 'specs/b.md': '# B\n' });
  await runIn(scratch.root, 'build');
  const before = scratch.read('html/a.html');
  await runIn(scratch.write({ 'specs/c.md': '# C\n' }).root, 'build');
  expect(scratch.read('html/a.html')).toBe(before);
});

test.each([
  ['', true],
  ['html/\n', false],
])('with the .gitignore %j, whether a new output folder gets a hint is %s', async (ignored, isTold) => {
  const scratch = project({ ...FILES, '.gitignore': ignored });
  scratch.commit('start');
  expect((await runIn(scratch.root, 'build')).stderr.includes('.gitignore')).toBe(isTold);
  expect((await runIn(scratch.root, 'build')).stderr).not.toContain('.gitignore');
});
