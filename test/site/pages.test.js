import { HtmlValidate } from 'html-validate';
import { lines, paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';

const site = project({
  'specs/S01-a.pod': paragraphs(
    '=head1 TITLE',
    'The first',
    '=head1 The C<do>-once\u00a0loop é',
    'See L<S32::Str/chomp>, L</Twice>, L</Nowhere>, L<S77>, L<Some::Module>, L<x|javascript:alert(1)>. X<looping>C<< <=> >>',
    '    row one\n    row two\n\n    later',
    '=head3 Twice',
    '=head2 Twice',
    '=head2 Twice-2',
    '=begin html\n\n<p onclick="x()">kept<script>bad()</script><a href="javascript:x()">a</a><img src="https://example.org/i.png" alt="pic"></p>\n\n=end html',
  ),
  'specs/S32-lib/Str.pod': paragraphs('=head1 Str', '=over', '=item chomp', 'Back to L<S01/Twice>.', '=back'),
  'specs/Six.rakudoc': lines(
    '=TITLE Six',
    '=for table :caption<Kinds>',
    'a | b',
    '=====',
    'C<c> | d',
    '',
    '=for code :allow<B>',
    'B<x> I<y>',
    '',
    '=para L<in|/guide/Start#getting-started>',
  ),
  'specs/guide/Start.md': paragraphs(
    '---\ntitle: Hidden\n---',
    '## Getting *started*!',
    'Press <kbd>x</kbd>, see [six][6] or [none](none.md).[^n]',
    '- [x] done',
    '[6]: ../Six.rakudoc',
    '[^n]: A note.',
  ),
  'specs/index.pod': '=head1 Not the overview\n',
  'specs/Code.pm': 'package Code;\n1;\n',
  't/b.t': lines(
    '# L<S32::Str/Str/=item chomp>',
    'ok 1;',
    '# L<S01/The C<do>-once\u00a0loop é/"row one">',
    'ok 2;',
    '# L<S01/Gone>',
    'ok 3;',
  ),
  't/a.t': lines('# L<S32::Str/Str/=item chomp>', 'ok 1 < 2;'),
  't/none.t': '',
  't/start.test.ts': lines('// L<guide::Start/Getting *started*!/Press x>', 'expect(press()).toBe(1);'),
});
site.run(
  't',
  '--ext',
  't,ts',
  '--line-anchor',
  '--suggest',
  '--css',
  'my.css',
  '--version',
  'r42',
  '--source-url',
  'https://example.org/{file}#L{from}-L{to}',
);
const page = (name) => site.read(`html/${name}.html`).replace(/<span id="line_\d+"><\/span>/g, '');
const PAGES = site.list('html').filter((name) => name.endsWith('.html'));

test("there is a page for each document, beside the site's own", () => {
  expect(PAGES).toEqual([
    'S01.html',
    'S32/Str.html',
    'Six.html',
    ...['broken', 'changed', 'failing', 'unsure', 'untested'].map((list) => `attention/${list}.html`),
    'guide/Start.html',
    'index.html',
    'index.pod.html',
    'index_C.html',
    'index_X.html',
    'stats.html',
  ]);
  expect(page('S32/Str')).toMatch(/href="\.\.\/my\.css".*Revision r42/s);
});

test.each(PAGES)('%s is valid HTML', async (name) => {
  const validator = new HtmlValidate({
    extends: ['html-validate:standard'],
    rules: { 'valid-id': ['error', { relaxed: true }] },
  });
  const { results } = await validator.validateString(site.read(`html/${name}`));
  expect(results.flatMap(({ messages }) => messages.map(({ message }) => message))).toEqual([]);
});

test('anchors follow the original, and the first of two keeps its name', () => {
  expect(page('S01').match(/(?<=<h\d id=")[^"]+/g)).toEqual([
    'TITLE',
    'The_do-once_loop_',
    'Twice',
    'Twice-3',
    'Twice-2',
  ]);
  const anchors = site
    .read('html/S32/Str.html')
    .match(/(?<=id="line_)\d+/g)
    .map(Number);
  expect(anchors).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
});

test('a byte-order mark changes nothing on a page', () => {
  const pages = ['\ufeff', ''].map((mark) => {
    const made = project({ 'specs/A.pod': `${mark}=head1 A\n`, 't/a.t': '' });
    made.run('--line-anchor');
    return made.read('html/A.html');
  });
  expect(pages[0]).toBe(pages[1]);
});

test('links work, go to a public page, or stay text', () => {
  expect(page('S01')).toContain(
    'See <a href="S32/Str.html#chomp">"chomp" in S32::Str</a>, <a href="#Twice">"Twice"</a>, "Nowhere", S77, <a href="https://metacpan.org/pod/Some::Module">Some::Module</a>, x.',
  );
  expect(page('S32/Str')).toContain('href="../S01.html#Twice"');
  expect(page('Six')).toContain('<a href="guide/Start.html#getting-started">in</a>');
});

test('HTML is sanitised, and loads nothing', () => {
  expect(page('S01')).toContain('>kepta<a href="https://example.org/i.png"><span class="sl-image">pic</span></a></p>');
});

test('toggles stand closed after their paragraph, by file and line', () => {
  expect(page('S32/Str')).toMatch(
    /chomp<\/dt>.*Show the snippet from t\/a\.t \(line 1 ~ line 2, 2 lines\).*example\.org\/t\/a\.t#L1-L2.*ok 1 &lt; 2;.*Show the snippet from t\/b\.t.*Back to/s,
  );
  expect(page('S32/Str')).not.toMatch(/<details[^>]* open/);
  expect(page('S01')).toMatch(/<mark>row one<\/mark>\nrow two\n.*Show the snippet from t\/b\.t \(line 3.*>later/s);
});

test('Pod 6 tables and code have their formatting codes', () => {
  expect(page('Six')).toMatch(
    /<caption>Kinds<\/caption>.*<th>a<\/th>.*<td><code>c<\/code>.*<strong>x<\/strong> I&lt;y>/s,
  );
});

test('a Markdown spec shows its TypeScript tests', () => {
  expect(page('guide/Start')).toMatch(
    /<title>Hidden.*id="getting-started".*Press <kbd>x<\/kbd>, see <a href="\.\.\/Six\.html">six<\/a> or <span>none<\/span>\..*Show the snippet from t\/start\.test\.ts.*"typescript">.*expect\(press/s,
  );
  expect(site.has('html/smartlinks-assets/language-typescript.js')).toBe(true);
});

test('the lists of links and terms', () => {
  expect(page('stats')).toMatch(/t\/b\.t:5.*section “Gone”.*t\/none\.t.*t\/a\.t.*href="S32\/Str\.html#str~t\w+"/is);
  expect(page('index_X')).toContain('<dt>looping</dt><dd><a href="S01.html#The_do-once_loop_">');
  expect(page('index_C')).toContain('<dt>&lt;=></dt>');
});
