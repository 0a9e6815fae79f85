import { accept } from '../../src/jobs/accept.ts';
import { buildSite } from '../../src/jobs/build.ts';
import { lines } from '../support/documents.js';
import { project } from '../support/project.js';

const SPEC = '# One\n\nFirst rule.\n\n# Two\n\nSecond rule.\n';
const TEST = lines('use Test;', "ok 1, 'setup';", '# L<A/One/First>', "ok 1, 'first';");

async function built(files, { testRes, ...options } = {}) {
  const made = project({ 'specs/A.md': SPEC, 't/a.t': TEST, ...files });
  await buildSite({ root: made.root, testRes: testRes?.map(made.path), ...options });
  return made;
}
const textOf = (html) => html.replace(/<[^>]*>/g, '');
const figuresOf = (made) =>
  Object.fromEntries(
    [...made.read('html/index.html').matchAll(/<b>([^<]*)<\/b> <strong>([^<]*)/g)].map((found) => found.slice(1)),
  );

test('what the build cannot know is "unknown", and never 0', async () => {
  const made = await built();
  const unknown = { Failing: 'unknown', Changed: 'unknown', Unsure: 'unknown' };
  expect(figuresOf(made)).toEqual({ ...unknown, Broken: '0', 'No linked test': '1' });
  expect(made.read('html/attention/failing.html')).not.toContain('None.');
  expect(made.read('html/attention/broken.html')).toContain('None.');
});

test('results that were not read leave the failures unknown', async () => {
  const files = { 'a.tap': '1..2\nok 1 - setup\nok 2 - first\n', 'b.xml': '<testsuite><testcase' };
  expect(figuresOf(await built(files, { testRes: ['a.tap'] }))).toMatchObject({ Failing: '0', Unsure: '0' });
  expect(figuresOf(await built(files, { testRes: ['a.tap', 'b.xml'] })).Failing).toBe('unknown');
});

test.each([
  ['outside every snippet', 'a.tap', '1..2\nnot ok 1 - setup\nok 2 - first\n', "t/a.t:2: setupok 1, 'setup';"],
  ['of no known test file', 'other.tap', 't/other.t .. \n1..1\nnot ok 1 - x\n', '(1 failed) match no test file'],
])('a failure %s is counted and listed', async (_, name, tap, shown) => {
  const made = await built({ [name]: tap }, { testRes: [name] });
  expect(figuresOf(made).Failing).toBe('1');
  expect(textOf(made.read('html/attention/failing.html'))).toContain(shown);
});

test('a link that the lock lacks is told of beside the changed ones', async () => {
  const made = await built();
  await accept([], { root: made.root });
  made.write({ 't/b.t': '# L<A/Two>\nok 1;\n' });
  await buildSite({ root: made.root });
  expect(textOf(made.read('html/index.html'))).toContain('Changed 0 of 2 links; the lock lacks 1');
});

test('a long list has every link once, on pages of a bounded size, which go when it shrinks', async () => {
  const links = (document, count, name) =>
    Array.from({ length: count }, (_, n) => `# L<${document}/Gone ${name(n)}>\nok 1;\n`).join('');
  const made = await built({
    'specs/B.md': SPEC,
    't/many.t': links('A', 450, String) + links('B', 45, () => 'alike') + links('Nowhere', 1, String),
  });
  const pages = ['broken', 'broken-2', 'broken-3'].map((name) => made.read(`html/attention/${name}.html`));
  expect(pages.map((page) => page.match(/class="sl-lead"/g).length)).toEqual([200, 200, 54]);
  const named = pages.join('').match(/t\/many\.t:\d+/g);
  expect([named.length, new Set(named).size, figuresOf(made).Broken]).toEqual([496, 496, '496']);
  expect(made.read('html/B.html')).toContain('href="attention/broken.html#in-B"');
  expect(pages[0]).toContain('<li id="in-B"><a href="broken-3.html#in-B">');

  made.remove('t/many.t');
  const { removed } = await buildSite({ root: made.root });
  expect(removed).toEqual(['attention/broken-2.html', 'attention/broken-3.html']);
});

test.each([['specs/Attention/broken.md'], ['html/attention/broken.html']])('the lists give way to %s', async (name) => {
  const made = await built({ [name]: '# Mine\n\nText.\n' });
  expect(made.read('html/index.html')).toContain('href="attention-2/broken.html"');
  expect(made.read(name)).toContain('# Mine');
});

test('the overview of a project with very many sections stays small', async () => {
  const sections = Array.from({ length: 5001 }, (_, n) => `=head1 Part ${n}\n\nText.\n\n`);
  const made = await built({ 'specs/Long.pod': sections.join('') });
  expect(made.read('html/index.html').length).toBeLessThan(10_000);
  expect((await built()).read('html/index.html')).toContain('Map of sections');
});

test('entries tell their rule from any other, and a failing file leads to its links', async () => {
  const made = await built(
    {
      'specs/B.md': '# Notes\n\nr[notes.kept]\nThey stay.\n\nThey are dated.\n\n# Notes\n\nThey go.\n',
      't/b.t': lines('# L<B#notes.kept>', '# L<B/Notes/dated>', 'ok 1;'),
      'tap/t/a.t': '1..2\nnot ok 1 - setup\nok 2 - first\n',
    },
    { testRes: ['tap'] },
  );
  const unsure = textOf(made.read('html/attention/unsure.html'));
  expect(unsure).toContain('B: Notes (line 1)notes.keptThey stay.t/b.t:1');
  expect(unsure).toContain('B: Notes (line 1)They are dated.t/b.t:2');
  for (const page of ['index', 'attention/untested'])
    expect(textOf(made.read(`html/${page}.html`))).toContain('B: Notes (line 8)');
  expect(made.read('html/attention/failing.html')).toContain('href="../stats.html#file-t/a.t"');
});
