import { symlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { paragraphs } from '../support/documents.js';
import { COMMAND, project } from '../support/project.js';

const PNG = Buffer.from('89504e470d0a1a0a', 'hex');
const outside = project({ 'secret.md': 'Secret.', 'a.png': PNG });
const site = project({
  'specs/SUMMARY.md': '# Summary\n\n- [Zed](z.md)\n    - [Ay](a.md)\n',
  'specs/z.md': '# Z\n\n![a](i/a.png) ![b](b.svg) ![c](page.png) ![d](out.png) ![e](https://example.org/e.png)\n',
  'specs/a.md': paragraphs(
    '# A',
    '[self](#user-content-a) [folder](sub/) [file](../page.html) [env](../.env) [none](#none) [r.one]',
    '> [!WARNING]\n> Careful.',
    '```rust,ignore\n{{#include ../code.rs:part}}\n```',
    `{{#include ../../${basename(outside.root)}/secret.md}}`,
    '$$\na \\\\ b\n$$',
    '<details><summary>More</summary>',
    'Inner *text*.',
    '</details>',
  ),
  'specs/sub/README.md': '# Sub\n\nr[r.one]\nA rule.\n',
  'specs/i/a.png': PNG,
  'specs/b.svg': '<svg width="9" onload="alert(1)"><script>alert(1)</script></svg>',
  'specs/page.png': '<script>alert(1)</script>',
  'page.html': '<script>alert(1)</script>',
  '.env': 'KEY=1',
  'code.rs': 'before\n// ANCHOR: part\nlet a = 1;\n// ANCHOR_END: part\nafter\n',
  't/a.t': '# L<a/A/"let a">\nok;\n',
});
symlinkSync(outside.path('a.png'), site.path('specs/out.png'));
const { stderr } = site.run();
const page = (name) => site.read(`html/${name}.html`);
const copies = () => site.list('html/smartlinks-assets/files');

test('links lead to anchors, folders, rules and files, or get a warning', () => {
  expect(page('a')).toMatch(
    /<a href="#a">self<\/a> <a href="sub\/README.html">folder<\/a> <a href="[^"]+page_html.txt">file<\/a> <span>env<\/span> none <a href="sub\/README.html#r.one">/,
  );
  expect(stderr).toMatch(/a\.md: line 3: .*#none[^]*line 3: .*\.env.*hidden/);
});

test.each(['docs', '../p/docs'])(
  "a path from the project's root leads to a document's page, with --specs %s",
  (specs) => {
    const scratch = project({ 'p/docs/a.md': '[b](/docs/sub/b.md#b)\n', 'p/docs/sub/b.md': '# B\n', 'p/t/a.t': '' });
    scratch.spawn(process.execPath, [COMMAND, '--specs', specs], { cwd: scratch.path('p') });
    expect(scratch.read('p/html/a.html')).toContain('<a href="sub/b.html#b">b</a>');
  },
);

test.each(['docs', 'static', 'website/static'])('an image from the root is found in %s', (folder) => {
  const scratch = project({ 'docs/sub/a.md': '![i](/img/i.png)\n', [`${folder}/img/i.png`]: PNG, 't/a.t': '' });
  scratch.run();
  expect(scratch.read('html/sub/a.html')).toMatch(/<img [^>]*-i\.png"/);
});

test('only harmless copies of files inside the project are published', () => {
  expect(
    copies()
      .map((name) => name.slice(13))
      .sort(),
  ).toEqual(['a.png', 'b.svg', 'page_html.txt']);
  expect(site.read(`html/smartlinks-assets/files/${copies().find((name) => name.endsWith('.svg'))}`)).not.toMatch(
    /script|onload/,
  );
  expect(page('z').match(/<img /g)).toHaveLength(2);
  expect(page('a')).not.toContain('Secret.');
  expect(stderr.match(/outside the project/g)).toHaveLength(2);
});

test('alerts, includes, formulas and Markdown in HTML are shown as meant', () => {
  expect(page('a')).toMatch(
    /sl-grave"><p class="sl-label">Warning[^]*data-language="rust"><mark>let a = 1;<\/mark>\n<\/code>[^]*<math[^]*<details><summary .*?>More<\/summary><p .*?>Inner <em>text/,
  );
});

test('pages list the documents in the order of the summary, and have no empty tab', () => {
  expect(site.read('html/smartlinks-assets/documents.js')).toMatch(
    /"z.html","title":"Zed".*\n.*"a.html","title":"Ay".*"depth":1.*\n.*sub\/README.html/,
  );
  expect(page('a')).toMatch(/href="z.html" rel="prev".*href="sub\/README.html" rel="next"/);
  expect([site.has('html/SUMMARY.html'), page('a').includes('index_X')]).toEqual([false, false]);
  expect(site.read('html/coverage.svg')).toContain('>33%<');
});

test('a nav of MkDocs gives the order too, and copies go when their link does', () => {
  const made = project({
    'mkdocs.yml': 'x: !!python/name:a.b\nnav:\n  - Last: b.md\n  - a.md\n',
    'docs/a.md': '![](a.png)',
    'docs/b.md': 'B.',
    'docs/a.png': PNG,
    't/a.t': '',
  });
  made.run();
  expect(made.read('html/b.html')).toMatch(/<h1>Last<.*href="a.html" rel="next"/s);
  made.write({ 'docs/a.md': 'None.' }).run();
  expect(made.has('html/smartlinks-assets/files')).toBe(false);
});

test('Hebrew prose gives blocks a direction, and Hebrew in code does not', () => {
  const made = project({
    'specs/prose.md': '# A\n\nשלום עולם\n',
    'specs/code.md': '# A\n\nSay `שלום`.\n',
    't/a.t': '',
  });
  made.run();
  expect(made.read('html/prose.html')).toContain('dir="rtl">שלום עולם</p>');
  expect(made.read('html/code.html')).not.toContain(' dir=');
});
