import { landing, matcherFor, parse } from '../support/documents.js';

test.each([
  ['unC<do>', 'undo', 'exact'],
  ['C<do>es', 'does', 'exact'],
  ['unX<term>do', 'undo', 'tolerant'],
  ['E<97>', 'a', 'tolerant'],
  ['L<Doc/B>', 'in', 'tolerant'],
  ['5 \u212a', 'k', 'tolerant'],
  ['İİİİİİİİ', 'i', 'tolerant'],
])('a word is found that only markup or case puts together: %s', async (source, pattern, match) => {
  const matcher = await matcherFor({ 'Doc.pod': `=head1 T\n\nother\n\n${source}\n\nword\n` });
  expect(landing(matcher, `L<Doc/T/${pattern}>`)).toBe(`${match} 5-5`);
});

test.each([
  ['Doc.pod', 'b a\n\na\n\nx b\n\na\nb\n', 'a b', 'exact 9-10'],
  ['Doc.pod', 'a b c\n', 'C<a> C<b> C', 'tolerant 3-3'],
  ['Doc.rakudoc', '=begin table\na | b\nc | d\n--+--\ne | f\n--+--\ng | h\n=end table\n', 'c b', 'exact 4-5'],
])('in %s, words are found in the order that they are read in: %j', async (name, body, pattern, expected) => {
  expect(landing(await matcherFor({ [name]: `=head1 T\n\n${body}` }), `L<Doc/T/${pattern}>`)).toBe(expected);
});

test('a title is found that differs only in the case of a code', async () => {
  const matcher = await matcherFor({ 'Doc.pod': '=head1 First\n\n=head1 C<a>\n\nword\n' });
  expect(landing(matcher, 'L<Doc/c<a>/word>')).toBe('tolerant 5-5');
});

test.each(['B<', 'B<a C<b> ', 'C<< > '])('codes that nest too deep are refused at once: %s', async (opener) => {
  const nested = (depth) => parse('Doc.pod', `=head1 A\n\nword\n\n${opener.repeat(depth)}\n`);
  await expect(nested(99)).resolves.toBeDefined();
  await expect(nested(101)).rejects.toMatchObject({ line: 5 });
});
