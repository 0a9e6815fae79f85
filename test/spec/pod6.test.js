import { unified } from 'unified';
import { VFile } from 'vfile';
import { pod6Parse } from '../../src/spec/plugins.ts';
import { landing, lines, matcherFor, sketch } from '../support/documents.js';

function read(...source) {
  const file = new VFile(lines(...source));
  const tree = unified().use(pod6Parse).parse(file);
  return { tree, shape: sketch(tree), warnings: file.messages.map(({ line, reason }) => `${line}: ${reason}`) };
}

test.each([
  ['C<%h<a> B<b>>', 'inlineCode(%h<a> B<b>)'],
  ['C<< a > b >> C«<» C<<%h<a>>>', 'inlineCode(a > b) inlineCode(<) inlineCode(%h<a>)'],
  ['C<a < b> c', 'inlineCode(a < b) c'],
  ['B<U<a> V<I<b>>>Z<gone>', 'strong(styled:underline(a) I<b>)'],
  ['K<a>T<b>R<c>N<d>D<e|f>', 'styled:input(a)styled:output(b)styled:variable(c)styled:note(d)styled:defined(e)'],
  ['E<171;0xBB;0o101;amp;GREEK SMALL LETTER ALPHA>', '«»A&α'],
  ['X<a|b, c;d>', 'indexTerm:b, c;d(a)'],
  ['L<C<a>|/type/A#b>', 'link:/type/A#b(inlineCode(a))'],
  ['L<#Some part> L<b|doc:Foo#c>', 'reference:#Some part(Some part) reference:Foo:#c(b)'],
])('inline %j', (source, shape) => {
  expect(read(`=para ${source}`)).toMatchObject({ shape: `paragraph(${shape})`, warnings: [] });
});

test.each([
  [['=head2 A', 'b', '=for head1', 'C', '=begin head3', 'D', '=end head3'], 'heading:2(A b)heading:1(C)heading:3(D)'],
  [['code', '  =begin rakudoc', '  a', '', '    b', '  =end rakudoc', 'code'], 'division(paragraph(a)code(    b))'],
  [['=begin code', '  =end code', '=end code'], 'code(  =end code)'],
  [['=TITLE A', '=comment b', '=begin comment', 'c', '=end comment'], 'heading:1(TITLE)paragraph(A)'],
  [
    ['=item a', '=item2 b', '=item2 c', '=item1 d'],
    'list(listItem(paragraph(a)list(listItem(paragraph(b))listItem(paragraph(c))))listItem(paragraph(d)))',
  ],
  [['=item # a', '=for item :numbered', 'b'], 'list:1(listItem(paragraph(a))listItem(paragraph(b)))'],
  [
    ['=defn a', 'b', '=begin defn', 'c', '', 'd', '=end defn'],
    'termList(termItem(term(a)paragraph(b))termItem(term(c)paragraph(d)))',
  ],
  [['=nested a', '=for para :nested', 'b'], 'blockquote(paragraph(a))blockquote(paragraph(b))'],
  [['=begin Aside', 'a', '=end Aside'], 'division:Aside(paragraph(a))'],
  [['=alias N B<x>', '=para A<N>'], 'paragraph(strong(x))'],
  [
    ['=begin pod', '=config para :formatted<B>', 'a', '=end pod', '=para b'],
    'division(paragraph(strong(a)))paragraph(b)',
  ],
  [['=config C<> :allow<R>', '=para C<R<a>>'], 'paragraph(styled:code(styled:variable(a)))'],
  [['code', '=finish', '', 'a'], 'division(paragraph(a))'],
  [['my $x = q:to/END/;', '=head1 no', 'END'], ''],
])('blocks %j', (source, shape) => {
  expect(read(...source)).toMatchObject({ shape, warnings: [] });
});

test.each([
  [
    ['a   b c', 'd   C<e>'],
    false,
    [
      ['a', 'b c'],
      ['d', 'inlineCode(e)'],
    ],
  ],
  [
    ['| a | b |', '|===+===|', '| + | \\| |'],
    true,
    [
      ['a', 'b'],
      ['+', '|'],
    ],
  ],
  [
    ['a | b', '=====', 'c | d', '  | e', '-----', 'f | g'],
    true,
    [
      ['a', 'b'],
      ['c', 'd e'],
      ['f', 'g'],
    ],
  ],
  [
    ['a   b   c', '        d'],
    false,
    [
      ['a', 'b', 'c'],
      ['', '', 'd'],
    ],
  ],
])('table %j', (rows, hasHeader, cells) => {
  const [table] = read('=begin table', ...rows, '=end table').tree.children;
  expect(table.children.map((row) => row.children.map((cell) => cell.children.map(sketch).join('')))).toEqual(cells);
  expect(table.data.headless).toBe(!hasHeader);
});

test('options in all their forms are kept in the tree', () => {
  const { tree, warnings } = read(
    `=for code :aB :!bC :cD<x> :dE<x y> :eF('a b')`,
    '= :fG[1, "b"] :gH{a => 1, :b} :3hI iJ => 2 :jK«z» :kL<one',
    'two>',
    'say 1',
  );
  expect(tree.children[0].data.options).toEqual({
    aB: true,
    bC: false,
    cD: 'x',
    dE: ['x', 'y'],
    eF: 'a b',
    fG: [1, 'b'],
    gH: { a: 1, b: true },
    hI: 3,
    iJ: 2,
    jK: 'z',
    kL: ['one', 'two'],
  });
  expect(tree.children[0].value).toBe('say 1');
  expect(warnings).toEqual([]);
});

test.each([
  [['=for para :numberd', 'a'], '1: unknown option :numberd; did you mean :numbered?'],
  [['=for lower', 'a'], '1: unknown block =lower'],
  [['=para a', 'E<NO SUCH NAME>'], '2: unknown entity'],
  [['=para a B<b'], '1: unclosed B<'],
  [['=begin pod', 'a'], '1: =begin pod has no =end'],
  [['=para a', '=end pod'], '2: =end pod without =begin'],
])('%j is shown, with a warning', (source, warning) => {
  expect(read(...source)).toMatchObject({
    shape: expect.stringContaining('paragraph(a'),
    warnings: [expect.stringContaining(warning)],
  });
});

test('declarator comments stand under the name that they document', async () => {
  const matcher = await matcherFor({
    'Spell.rakumod': lines(
      '#| Casts things,',
      '#| with care.',
      'unit class Magic::Spell;',
      'has Int $.power; #= How strong',
      'has $!secret;    # no documentation',
      '#|{ Says the',
      '    words }',
      'multi method cast(',
      '    $target, #= Whom to hit',
      ') {',
      '    say "#= no comment";',
      '}',
      'sub undo() {}',
      '#= Takes it back',
    ),
  });
  const links = [
    'Magic::Spell/things with',
    '$.power/strong',
    'power',
    'cast/"the words"',
    'cast/Whom',
    'undo/back',
    '$!secret',
    'cast/comment',
  ];
  expect(links.map((link) => landing(matcher, `L<Spell/${link}>`))).toEqual([
    'exact 1-2',
    'exact 4-4',
    'exact 4-4',
    'exact 6-7',
    'exact 9-9',
    'exact 14-14',
    'unknown-section',
    'no-paragraph',
  ]);
});

test('a .pm file with only declarator comments is Pod 6', async () => {
  const matcher = await matcherFor({ 'Old.pm': lines('#| Holds things.', 'class Box {}') });
  expect(landing(matcher, 'L<Old/Box/things>')).toBe('exact 1-1');
});

test('a .pod file is Pod 6 if it uses it, and not if it only shows it', async () => {
  const matcher = await matcherFor({
    'Six.pod': lines('=begin pod', '=TITLE E<LATIN SMALL LETTER A WITH GRAVE> b', '=end pod'),
    'Five.pod': lines('=head1 A', 'b', '', '    =begin pod', '', '=cut'),
  });
  expect([landing(matcher, 'L<Six/TITLE/à b>'), landing(matcher, 'L<Five/A/=begin>')]).toEqual([
    'exact 2-2',
    'exact 4-4',
  ]);
});
