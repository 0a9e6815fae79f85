import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';

const PAGE = '<h1>Text</h1><p>Built words.';
const MARKDOWN = { 'docs/Guide.md': '# Text\n\nOwn words.\n' };
const linking = (...links) => ({ 't/a.t': links.map((link) => `# L<${link}>\nok 1;\n`).join('') });

async function report(files, ...args) {
  const made = project(files);
  const { status, stdout } = await runIn(made.root, '--format', 'json', ...args);
  const { links, summary, coverage } = JSON.parse(stdout);
  await runIn(made.root, ...args);
  const pages = made.list('html').filter((name) => name.endsWith('.html'));
  return { status, summary, coverage, pages, targets: links.map(({ target }) => target?.file) };
}

test('HTML beside other specs changes no link, page or figure', async () => {
  const before = { ...MARKDOWN, 'docs/a/rfc1.txt': 'Words.\n', ...linking('Guide/Text', 'guide/Text', 'rfc1') };
  const names = ['Guide', 'guide', 'rfc1', 'a/rfc1', 'templates/base', '_build/index'];
  const html = Object.fromEntries(names.map((name) => [`docs/${name}.html`, PAGE]));
  const odd = { 'docs/deep.html': '<div>'.repeat(500), 'docs/binary.html': '\0\0\0\0', 'docs/w3.html': 'respecConfig' };
  const expected = await report(before);
  expect(expected.status).toBe(0);
  expect(await report({ ...before, ...html, ...odd })).toEqual(expected);
});

test('a second folder that has only HTML adds nothing', async () => {
  const files = { ...MARKDOWN, 'site/page.html': PAGE, ...linking('Guide') };
  expect(await report(files, '--specs', 'docs', '--specs', 'site')).toEqual(await report(files, '--specs', 'docs'));
});

test.each([
  ['a link names it', { ...MARKDOWN, ...linking('page/Text') }, []],
  ['a link names its path', { ...MARKDOWN, ...linking('page.html/Text') }, []],
  ['it is named', { ...MARKDOWN, ...linking('Guide') }, ['--specs', 'docs', '--specs', 'docs/page.html']],
  ['a glob asks for HTML', { ...MARKDOWN, ...linking('Guide') }, ['--specs', 'docs', '--specs', 'docs/*.html']],
  ['there is nothing else', { 'docs/_sources/page.rst.txt': 'Text', ...linking() }, []],
])('HTML is a spec when %s', async (_, files, args) => {
  const { status, pages } = await report({ ...files, 'docs/page.html': PAGE }, ...args);
  expect([status, pages]).toEqual([0, expect.arrayContaining(['page.html'])]);
});

test('a copy goes by its last name, and its links lead to the web', async () => {
  const made = project({ ...MARKDOWN, 'docs/a.org/lock/index.html': `${PAGE} <a href="more.html">More</a>` });
  made.write(linking('lock/Text/Built'));
  expect(await runIn(made.root)).toMatchObject({ status: 0, stderr: expect.not.stringContaining('WARNING') });
  expect(made.read('html/a.org/lock/index.html')).toContain('href="https://a.org/lock/more.html"');
});

test('our own output is never a spec', async () => {
  const made = project({ ...MARKDOWN, 'docs/Other.md': '# Other\n', ...linking('Guide/Text/Own') });
  await runIn(made.root);
  made.write({ 'docs/Guide.html': made.read('html/Guide.html') }).remove('docs/Guide.md');
  const check = (...args) => runIn(made.root, '--check', ...args);
  expect((await check()).status).toBe(1);
  expect((await check('--specs', 'docs/*.html')).status).toBe(1);
  expect((await check('--specs', 'docs/Guide.html')).stderr).toContain('a page that smartlinks wrote');
});
