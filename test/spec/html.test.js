import { copiesOf, copyPathOf } from '../../src/spec/copies.ts';
import { declaredIds } from '../../src/spec/ids.ts';
import { decodeHtml } from '../../src/text/html-encoding.ts';
import { documentTitle } from '../../src/spec/plain.ts';
import { landing, lines, matcherFor, parse, sketch } from '../support/documents.js';

async function read(...source) {
  const { document } = await parse('Doc.html', lines(...source));
  const headings = document.sections.flatMap(({ heading }) => heading ?? []);
  const outline = headings.map(({ depth, data }) => `${depth} ${data.label ?? ''} ${data.source} #${data.anchor}`);
  return { document, outline, shape: sketch(document.tree) };
}

async function landings(source, ...links) {
  const matcher = await matcherFor({ 'Doc.html': lines(...source) });
  return links.map((link) => landing(matcher, `L<Doc${link}>`));
}

test('blocks have their source lines, and ids lead to them', async () => {
  const page = [
    '<h2 id="a">Text</h2>',
    '<p>',
    '  One',
    '  two.',
    '<ul><li>Item',
    '<li id="second" oldids="old, older">Next <dfn id="term">term</dfn></ul>',
    '<pre>',
    'first',
    'second</pre>',
    '<table><tr><th>Head',
    '<tr><td><p id="cell">Cell</table>',
  ];
  const links = ['#a', '/Text/"One two"', '/Text/Item', '#second', '#older', '#term', '/Text/second', '#cell'];
  expect(await landings(page, ...links)).toEqual(
    ['1-1', '3-4', '5-5', '6-6', '6-6', '6-6', '9-9', '11-11'].map((at) => `exact ${at}`),
  );
});

test('an id leads to its own block where all stand on one line', async () => {
  const page = '<h2>A</h2><p>One<p id="two">Two<p id="three">Three<h2>B</h2><p id="four">Four';
  const links = ['#two/Two', '#two/One', '#two/Three', '#four/Four'];
  expect(await landings([page], ...links)).toEqual(['exact 1-1', 'no-paragraph', 'no-paragraph', 'exact 1-1']);
  const ids = declaredIds((await read(page)).document).filter(({ paragraphs }) => paragraphs);
  expect(ids.map(({ section, paragraphs }) => `${section.title} ${paragraphs.map(({ source }) => source)}`)).toEqual([
    'A Two',
    'A Three',
    'B Four',
  ]);
});

test.each([
  [
    'ReSpec',
    '<section id="wait"><div class="header-wrapper"><h2 id="x2-wait"><bdi class="secno">2. </bdi>Wait</h2><a class="self-link" href="#wait"></a></div><p>Words.</section>',
    '2 2. Wait #wait',
  ],
  [
    'Bikeshed',
    '<nav id="toc"><h2>Contents</h2></nav><main><h2 id="wait"><span class="secno">2. </span><span class="content">Wait</span><a class="self-link" href="#wait"></a></h2><p>Words.<aside class="dfn-panel">Panel</aside></main>',
    '2 2. Wait #wait',
  ],
  [
    'ecmarkup',
    '<emu-clause id="wait"><span id="old"></span><h1><span class="secnum">2</span> Wait</h1><p>Words.</p></emu-clause>',
    '1 2 Wait #wait',
  ],
  [
    'Sphinx',
    '<div role="main"><section id="wait"><span id="id1"></span><h2><span class="section-number">2. </span>Wait<a class="headerlink" href="#wait">¶</a></h2><p>Words.</p></section></div><div><h3>Search</h3></div>',
    '2 2. Wait #wait',
  ],
  [
    'Asciidoctor',
    '<div id="content"><div class="sect1"><h2 id="wait"><a class="anchor" href="#wait"></a>2. Wait</h2><div class="paragraph"><p>Words.</p></div></div></div><div id="footer">Last updated</div>',
    '2 2. Wait #wait',
  ],
])('a section of %s', async (_, page, heading) => {
  const { outline, document } = await read(page);
  expect(outline).toEqual([heading]);
  expect(document.sections[0].paragraphs.map(({ source }) => source)).toEqual(['Words.']);
  expect(await landings([page], '#wait/Words', '/Wait/Words', '/2 Wait', '/2')).toEqual(Array(4).fill('exact 1-1'));
});

test.each([
  '<div class="admonition warning"><p class="admonition-title">Warning</p><p>Hot.</p></div>',
  '<div class="admonitionblock warning"><table><tr><td class="icon">Warning<td class="content">Hot.</table></div>',
  '<p class="warning">Hot.',
])('a box is an alert: %s', async (box) => {
  const { shape, document } = await read(box);
  expect([shape, document.tree.children[0].data.alert]).toEqual(['blockquote(paragraph(Hot.))', 'warning']);
});

test('a word that marks furniture does not take a rule with it', async () => {
  const page = [
    '<section id="menu" class="metadata"><h2 id="footer">Menu</h2>',
    '<p id="footer">One <span class="metadata">two</span>.',
    '<div id="menu" class="metadata"><p>Three.</div></section>',
  ];
  expect(await landings(page, '/Menu/"One two"', '/Menu/Three')).toEqual(['exact 2-2', 'exact 3-3']);
});

describe("ecmarkup's source", () => {
  const page = [
    '<pre class="metadata">title: Counting</pre>',
    '<emu-clause id="sec-top" oldids="sec-was"><h1>Top</h1>',
    '  <emu-grammar type="definition">Digit[Sep] :: `0`</emu-grammar>',
    '  <emu-clause id="sec-count"><h1>Count ( _n_: a Number, ): an integer</h1>',
    '    <emu-alg>',
    '      1. If _n_ is *+0*<sub>F</sub>, then',
    '        1. [id="step-stop"] Return ~empty~.',
    '      1. Count each |Digit|, as <emu-xref href="#sec-top"></emu-xref>',
    '        and <emu-xref href="#step-stop"></emu-xref> say, by 2 * 3 * 4.',
    '    </emu-alg>',
    '    <h2>Remarks</h2><emu-note>A note.</emu-note>',
    '</emu-clause></emu-clause>',
    '<emu-annex id="sec-more" namespace="more"><h1>More</h1>',
    '  <emu-grammar type="definition">Digit :: `1`</emu-grammar></emu-annex>',
  ];

  test('has numbered clauses', async () => {
    const { outline, document } = await read(...page);
    expect(outline).toEqual(['1 1 Top #sec-top', '2 1.1 Count ( n ) #sec-count', '1 A More #sec-more']);
    expect(documentTitle(document)).toBe('Counting');
  });

  test('has a paragraph for each step, and the ids of the published page', async () => {
    const links = [
      '#sec-was',
      '#prod-Digit',
      '#prod-more-Digit',
      '#step-stop',
      '/Count/"is +0F, then"',
      '/Count/"A note"',
    ];
    expect(await landings(page, ...links, '/Count/"each Digit, as Top and 1.1 say, by 2 * 3 * 4"')).toEqual(
      ['2-2', '3-3', '14-14', '7-7', '6-6', '11-11', '8-9'].map((at) => `exact ${at}`),
    );
    expect(await landings(page, '/Count/"If _n_ is"', '/Count/"an integer"')).toEqual(['tolerant 6-6', 'exact 4-4']);
  });
});

test("a grammar on ecmarkup's page has a line for each alternative", async () => {
  const rule = '<emu-production>\n<emu-nt>A</emu-nt> : <emu-rhs>b\nc</emu-rhs><emu-rhs>d</emu-rhs></emu-production>';
  const { document } = await read(`<emu-clause><h1><span class="secnum">1</span> A</h1><emu-grammar>${rule}`);
  expect(document.sections[0].paragraphs.map(({ source }) => source.trim())).toEqual(['A :', 'b c', 'd']);
});

test("ReSpec's source gets the sections and ids that its script would make", async () => {
  const page = [
    '<script>var respecConfig = {};</script>',
    '<section id="abstract"><p>Short.</section>',
    '<section><h2>The `Lock` type</h2>',
    '<p>A <dfn>held lock</dfn> is [=list/empty=] in {{Lock/state}}, by |n:number| and [[!RFC1]].',
    '<section data-include="more.md"><h2>2 Ways</h2></section></section>',
  ];
  const { outline, shape } = await read(...page);
  expect(outline).toEqual(['2  Abstract #abstract', '2  The Lock type #the-lock-type', '3  2 Ways #x2-ways']);
  expect(shape).toContain('link:more.md(more.md)');
  expect(await landings(page, '#dfn-held-lock/"is empty in state, by n and [RFC1]"')).toEqual(['exact 4-4']);
});

test('scripts and drawings do not count as nesting, and real nesting is refused at its line', async () => {
  const flat = `<script>${'a<b;'.repeat(200)}</script><svg>${'<path/>'.repeat(200)}</svg>${'<p><a name=x>'.repeat(200)}`;
  await expect(read(flat)).resolves.toBeDefined();
  await expect(read('<p>', '<p><div>'.repeat(200))).rejects.toMatchObject({ line: 2, message: /nested deeper/ });
});

test('a page is decoded by its charset, unless its bytes are UTF-8', () => {
  const page = (...bytes) => Buffer.concat([Buffer.from('<meta charset="koi8-r">'), Buffer.from(...bytes)]);
  expect(decodeHtml(page([0xc4, 0xc1])).text).toMatch(/да$/);
  expect(decodeHtml(page('да')).text).toMatch(/да$/);
});

describe('the copy of a URL', () => {
  const files = [
    'w3.org/TR/lock/index.html',
    'a.org/x/page.html',
    'count.html',
    'url.html',
    'index.html',
    'h.org/index.html',
  ];
  const found = files.map((relative) => ({ file: `specs/${relative}`, relative }));

  test.each([
    ['https://www.w3.org/TR/lock/#a', 'w3.org/TR/lock/index.html'],
    ['http://w3.org/TR/lock', 'w3.org/TR/lock/index.html'],
    ['https://a.org/x/page.html?v=1#a', 'a.org/x/page.html'],
    ['https://h.org/multipage/parsing.html#a', 'h.org/index.html'],
    ['https://tc.example/count/#a', 'count.html'],
    ['https://tc.example/count/multipage/one.html#a', 'count.html'],
    ['https://url.spec.example/#a', 'url.html'],
    ['https://b.org/y/page.html', undefined],
    ['https://b.org/docs/index.html', undefined],
    ['mailto:count', undefined],
  ])('%s is %s', (url, relative) => {
    expect(copiesOf(url, found).map((one) => one.relative)).toEqual(relative ? [relative] : []);
  });

  test('has a place, which no URL can lead out of', () => {
    const urls = ['https://a.org/x/#y', 'https://a.org/x/page.html', 'https://a.org/%2e%2e%2f%2e%2e%2fx'];
    expect(urls.map(copyPathOf)).toEqual(['a.org/x/index.html', 'a.org/x/page.html', 'a.org/x/index.html']);
  });
});
