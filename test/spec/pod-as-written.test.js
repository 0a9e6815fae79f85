import { anchorsOf } from '../../src/match/anchors.ts';
import { plainParagraph } from '../../src/spec/plain.ts';
import { landing, lines, matcherFor, paragraphs, parse } from '../support/documents.js';
import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';

const rakudoc = (...body) => lines('=begin pod', '=head1 Text', '', ...body, '=end pod');
const TEST = { 't/a.t': '# L<Doc/Text>\nok 1;\n' };

/** The messages about a project's specs, which a check and a build must agree on. */
async function warningsOn(files) {
  const made = project({ ...TEST, ...files });
  const said = async (...args) => (await runIn(made.root, ...args)).stderr.match(/^WARNING: .*/gm) ?? [];
  const checked = await said('--check');
  expect(await said()).toEqual(checked);
  return { made, warnings: checked };
}

describe('a heading of Pod 5', () => {
  const LONG = 'Waiting Between Attempts Whose Answers Were Lost On Their Way Back';

  test.each([
    [`${LONG}\nHome`, `${LONG} Home`, 0],
    ['How long a client\nwaits', 'How long a client waits', 0],
    ['Rules for\nRetries\nX<retry>', 'Rules for Retries', 1],
    ['C<wait\nSECONDS>', 'C<wait SECONDS>', 0],
    ['NAME\nretry - waits', 'NAME', 1],
    ['Two words\nIt waits.', 'Two words', 1],
    ['wait SECONDS\nreturns at once.', 'wait SECONDS', 1],
    [`${LONG}\nX<retry>`, LONG, 1],
    [`${LONG}\nOne.\nTwo.\nThree.`, LONG, 1],
  ])('%j is %j', async (written, title, count) => {
    const [section] = (await parse('Doc.pod', `=head2 ${written}\n`)).document.sections;
    expect([section.title, section.paragraphs.length]).toEqual([title, count]);
  });

  test('that is wrapped still goes by its first line, in links and in URLs', async () => {
    const matcher = await matcherFor({ 'Doc.pod': '=head2 Rules for\nRetries\n\nWait.\n' });
    expect(landing(matcher, 'L<Doc/Rules for Retries/Wait>')).toBe('exact 4-4');
    expect(landing(matcher, 'L<Doc/Rules for/Wait>')).toBe('exact 4-4');
    expect([...anchorsOf(matcher.documents[0]).nodes.keys()]).toEqual(['Rules_for']);
  });
});

test.each([
  ['Doc.pod', paragraphs('=head1 Text', 'X<a> X<b>\nX<c>', 'X<d>Shown.', 'Words.')],
  ['Doc.rakudoc', rakudoc('X<|Terms,a>', '', 'X<Shown>', '', 'Z<not shown>', '', 'Words.')],
])('index entries alone are no paragraph to cover in %s', async (name, text) => {
  const { stdout } = await runIn(project({ ...TEST, [`specs/${name}`]: text }).root, '--format', 'json');
  expect(JSON.parse(stdout).coverage.paragraphs.total).toBe(2);
});

describe('a script', () => {
  const files = { ...TEST, 'bin/Doc': '#!/usr/bin/perl\n1;\n\n=head1 Text\n\nWords.\n', 'bin/other': 'echo\n' };

  test('is read when it is named, and not when its folder is', async () => {
    const { root } = project(files);
    expect((await runIn(root, '--check', '--specs', 'bin/Doc')).status).toBe(0);
    expect((await runIn(root, '--check', '--specs', 'bin')).stderr).toMatch(/no Pod or Markdown file below bin/);
  });

  test('with no Pod is refused', async () => {
    const { status, stderr } = await runIn(project(files).root, '--specs', 'bin/Doc', '--specs', 'bin/other');
    expect([status > 0, stderr]).toEqual([true, expect.stringMatching(/bin\/other.*it has no Pod/)]);
  });
});

test('a link to a section that its document lacks is dead', async () => {
  const good = 'L</Text> L</open> L</new> L</entry> L</Odd ends> L<Other/There> L<Not::Here/Any>';
  const items = [
    '=over',
    '=item open FILE',
    '=item $class->new()',
    'X<entry>',
    '=back',
    '=over',
    '=item * Odd ends',
    '=back',
  ];
  const { made, warnings } = await warningsOn({
    'specs/Doc.pod': paragraphs('=head1 Text', good, 'L</Gone>', 'L<Other/"Not there">', ...items),
    'specs/Other.pod': paragraphs('=head1 There', 'Words.'),
  });
  expect(warnings).toEqual([
    expect.stringMatching(/line 5: the link to \/"Gone" does not work: Doc has no such section/),
    expect.stringMatching(/line 7: the link to Other\/"Not there" does not work: Other has no/),
  ]);
  expect(made.read('html/Doc.html')).toContain('href="#open_FILE"');
});

test.each([
  ['Doc.rakudoc', rakudoc('=begin table', 'a | kept', '=comment b | gone', 'c | d', '=end table')],
  ['Doc.rakudoc', rakudoc('=begin table', 'a | kept', '=begin comment', 'b | gone', '=end comment', '=end table')],
  ['Doc.rakudoc', rakudoc('=begin table', '=for comment', 'b | gone', '', 'a | kept', '=end table')],
  ['Doc.rakudoc', rakudoc('=begin table', '=row', '=begin cell', 'kept', '=comment gone', '=end cell', '=end table')],
  ['Doc.rakudoc', rakudoc('It is kept Z<and B<not> gone>.')],
  ['Doc.rakudoc', rakudoc('=begin table', 'a | kept Z<gone>', '=end table')],
  ['Doc.pod', paragraphs('=head1 Text', 'It is Z<gone>here.', '    Z<kept> in code')],
  ['Doc.md', paragraphs('# Text', 'It is <!-- gone --> here, and `<!-- kept -->`.')],
  ['Doc.html', '<h1>Text</h1><p>It is <!-- gone --> kept.'],
])('a comment matches no link: %s %j', async (name, text) => {
  const matcher = await matcherFor({ [name]: text });
  expect(landing(matcher, 'L<Doc/Text/kept>')).toMatch(/^exact/);
  expect(landing(matcher, 'L<Doc/Text/gone>')).toBe('no-paragraph');
});

test("a tool's own options and RakuDoc's schemes give no warning", async () => {
  const links = 'L<man:sleep(1)> L<a|isbn:9780000000002> L<rakudoc:Far::Away> L<defn:term> L<b|rakudoc:Other#There>';
  const { made, warnings } = await warningsOn({
    'specs/Doc.rakudoc': rakudoc('=for code :preamble<my $n;> :solo :any-other', 'say 1;', '', links),
    'specs/Other.rakudoc': '=head1 There\n\n=para Words.\n',
  });
  expect(warnings).toEqual([]);
  expect(made.read('html/Doc.html')).toContain('<a href="Other.html#There">b</a>');
});

test('=place shows a link to its file, and publishes nothing from outside the specs', async () => {
  const targets = ['file:Other.rakudoc', 'file:../private.txt', '../private.txt', 'file:%2e%2e/private.txt', 'toc:1'];
  const { made, warnings } = await warningsOn({
    'specs/Doc.rakudoc': rakudoc(...targets.map((target) => `=place ${target}`), '=place file:/private.txt'),
    'specs/Other.rakudoc': '=head1 There\n\n=para Words.\n',
    'private.txt': 'MARK',
  });
  expect(warnings).toEqual([]);
  expect(made.read('html/Doc.html')).toContain('<a href="Other.html">Other.rakudoc</a>');
  expect(made.list('html').filter((name) => name.includes('private'))).toEqual([]);
});

describe('an alias for blocks', () => {
  test.each([
    [['=alias WHO Ann', '=alias RULES =item Ask A<WHO>.', '=            =item Wait.', '']],
    [['=alias WHO Ann', '=begin alias RULES', '=item Ask A<WHO>.', '=item Wait.', '=end alias']],
  ])('gives them at the line of its use: %j', async (declaration) => {
    const { document, problems } = await parse('Doc.rakudoc', rakudoc(...declaration, 'Before:', 'A<RULES>', 'After.'));
    const line = declaration.length + 4;
    expect(document.sections[0].paragraphs.map((one) => [one.from - line, plainParagraph(document, one)])).toEqual([
      [0, 'Before:'],
      [1, '=item Ask Ann.'],
      [1, '=item Wait.'],
      [2, 'After.'],
    ]);
    expect(problems).toEqual([]);
  });

  test('cannot grow without end', async () => {
    const { document } = await parse('Doc.rakudoc', rakudoc('=alias A =para A<A>', '', 'A<A>'));
    expect(document.sections[0].paragraphs).toHaveLength(1);
    const large = rakudoc(`=alias A =para ${'x'.repeat(10_000)}`, '', 'A<A>\n'.repeat(200));
    await expect(parse('Doc.rakudoc', large)).rejects.toThrow(/blocks of aliases than the limit/);
  });
});
