import { unified } from 'unified';
import { VFile } from 'vfile';
import { pod5Parse } from '../../src/spec/plugins.ts';
import { paragraphs, sketch } from '../support/documents.js';

function read(text) {
  const file = new VFile(text);
  return {
    tree: sketch(unified().use(pod5Parse).parse(file)),
    warnings: file.messages.map(({ line, reason }) => `${line}: ${reason}`),
  };
}

test.each([
  ['B<a I<b>>', 'strong(a emphasis(b))'],
  ['C<a I<b>>', 'styled:code(a emphasis(b))'],
  ['C<< a => 1 >>', 'inlineCode(a => 1)'],
  ['C<<a => 1>>', 'inlineCode(<a =) 1>>'],
  ['C<<< a >> b\n>>>', 'inlineCode(a >> b)'],
  ['B<C<< a >>>', 'strong(inlineCode(a))'],
  ['E<lt>E<eacute>E<65>E<0x42>E<0103>E<lchevron>', '<éABC«'],
  ['S<a b>F<f>Z<>X<term>', 'styled:unbroken(a b)styled:file(f)indexTerm:term()'],
  ['L<Foo::Bar>', 'reference:Foo::Bar(Foo::Bar)'],
  ['L<Foo/"a b">', 'reference:Foo:#a b("a b" in Foo)'],
  ['L</C<a>>', 'reference:#a("inlineCode(a)")'],
  ['L<"a/b">', 'reference:#a/b("a/b")'],
  ['L<old form>', 'reference:#old form("old form")'],
  ['L<aE<verbar>b|Foo/x>', 'reference:Foo:#x(a|b)'],
  ['L<crontab(5)>', 'reference:crontab(5)(crontab(5))'],
  ['L<here|https://example.org/a>', 'link:https://example.org/a(here)'],
])('inline %j', (source, tree) => {
  expect(read(`=pod\n\n${source}\n`)).toEqual({ tree: `paragraph(${tree})`, warnings: [] });
});

test.each([
  [['=head6 A\ntext\n=head1 B'], 'heading:6(A)paragraph(text)heading:1(B)'],
  [['code;', '=pod', ' a', '\tb', '=cut', 'code;', '=head1 A'], 'code( a\n\n\tb)heading:1(A)'],
  [['=over', '=item *', 'a', '=item * b', '=back'], 'list(listItem(paragraph(a))listItem(paragraph(b)))'],
  [['=over', '=item 1.', 'a', '=item 2.', '=back'], 'list:1(listItem(paragraph(a))listItem())'],
  [['=over', '=item a', '=over', 'quote', '=back', '=back'], 'termList(termItem(term(a)blockquote(paragraph(quote))))'],
  [['=begin comment', '=head1 A', '=end comment', '=for man .B', 'a'], 'paragraph(a)'],
  [['=begin html', '<b>', '=end html', '=for html <i>'], 'html(\n<b>\n)html(<i>)'],
  [['=begin :html', 'B<a>', '=end :html', '=for text B<a>'], 'paragraph(strong(a))code(B<a>)'],
])('blocks %j', (blocks, tree) => {
  expect(read(paragraphs(...blocks))).toEqual({ tree, warnings: [] });
});

test.each([
  [['=pod', 'a\nB<b'], 'paragraph(a\nstrong(b))', '4: unclosed B<'],
  [['=pod', 'E<constructor>'], 'paragraph(E<constructor>)', '3: unknown entity'],
  [['=pod', 'Q<a>'], 'paragraph(Q<a>)', '3: unknown formatting code'],
  [['=over', '=item a', '=head1 B'], 'termList(termItem(term(a)))heading:1(B)', '1: =over has no =back'],
  [['=item a', '=back'], 'termList(termItem(term(a)))', '1: =item without =over'],
  [['=back'], '', '1: =back without =over'],
  [['=begin x', 'a'], 'paragraph(a)', '1: =begin x has no =end'],
  [['=what a'], 'paragraph(=what a)', '1: unknown command'],
])('broken %j', (blocks, tree, warning) => {
  expect(read(paragraphs(...blocks))).toEqual({ tree, warnings: [expect.stringContaining(warning)] });
});
