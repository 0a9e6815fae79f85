import fc from 'fast-check';
import { Matcher } from '../../src/match/match.ts';
import { holdsKeyphrases } from '../../src/match/search.ts';
import { textsOf } from '../../src/match/texts.ts';
import { tolerantKeyphrases } from '../../src/match/tolerance.ts';
import { targetOf } from '../../src/match/verdict.ts';
import { parseAddress, splitKeyphrases } from '../../src/scan/address.ts';
import { parseDocument } from '../../src/spec/parse.ts';
import { FUZZ, landing, parse, textFrom } from '../support/documents.js';
import { MARKUP_PIECES } from '../support/markup.js';

const few = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 }).map((some) => some.join(''));

const placeOf = (paragraph) => paragraph && [paragraph.from, paragraph.to, paragraph.source];
const openerOf = (name) => (name === 'Doc.pod' ? '' : '=begin pod\n');
const JOINING = [
  'a',
  'b',
  'B<a>',
  'C<b>',
  'E<97>',
  'E<lt>',
  'L<a/b>',
  'L<a|b>',
  'X<b>',
  'C<< a >>',
  '\u212a',
  'İ',
  'é',
];

test.each(['Doc.pod', 'Doc.rakudoc'])('in any %s, the matcher agrees with trying every paragraph', async (name) => {
  const text = fc.oneof(textFrom([...MARKUP_PIECES[name], ...JOINING]), textFrom([...JOINING, ' ', '\n\n', '\n\n ']));
  const word = few('a', 'b', 'c', 'A', 'k', 'i', 'in', 'word', ' ', ' ', 'C<a>', 'B<b>', '<');
  const phrase = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(' '));
  await fc.assert(
    fc.asyncProperty(text, phrase, fc.constantFrom('\n', '\r\n'), async (body, pattern, lineEnd) => {
      const saved = `=head1 T\n\n${openerOf(name)}${body}`.replaceAll('\n', lineEnd);
      const { document } = await parse(name, saved);
      const address = parseAddress(`Doc/T/${pattern}`);
      fc.pre(address.pattern !== '');
      const texts = textsOf(document);
      const first = (readings, textsIn) =>
        document.sections[0].paragraphs.find((paragraph) =>
          textsIn(paragraph).some((one) => readings.some((keyphrases) => holdsKeyphrases(one, keyphrases))),
        );
      const expected =
        first([splitKeyphrases(address.pattern)], (paragraph) => texts.exact(paragraph)) ??
        first(tolerantKeyphrases(address.pattern, document.markup), (paragraph) => texts.tolerant(paragraph));
      expect(new Matcher([document]).resolve(address).place?.paragraph).toBe(expected);

      const skimmed = await parseDocument(document, Buffer.from(saved), [], ['T']);
      const { place } = new Matcher([skimmed]).resolve(address);
      expect(placeOf(place?.paragraph)).toEqual(placeOf(expected));
      if (place) expect(place.section.paragraphs).toContain(place.paragraph);
    }),
    FUZZ,
  );
});

test.each(['Doc.pod', 'Doc.rakudoc'])(
  'parsing only the named section of a %s gives the verdict of parsing all',
  async (name) => {
    const title = few('a', 'B', ' ', 'C<a>', 'c<a>', 'V<a>', 'E<97>', '"', 'é', 'TITLE', 'f');
    const sections = fc.array(fc.tuple(title, fc.constantFrom('\n', '\n\n'), textFrom(MARKUP_PIECES[name])), {
      maxLength: 4,
    });
    await fc.assert(
      fc.asyncProperty(sections, fc.option(title), async (parts, wanted) => {
        const text = parts.map(([heading, gap, body]) => `\n=head1 ${heading}${gap}${body}`).join('');
        const address = parseAddress(wanted === null ? 'Doc' : `Doc/${wanted}/word`);
        const { document } = await parse(name, text);
        const pruned = await parseDocument(document, Buffer.from(text), [], wanted === null ? [] : [address.section]);
        const [whole, part] = [document, pruned]
          .map((one) => new Matcher([one]).resolve(address))
          .map(({ status, match, place }) => [status, match, place && targetOf(place)]);
        expect(part).toEqual(whole);
      }),
      FUZZ,
    );
  },
);

test.each([
  ['unC<do>', 'undo', 'exact'],
  ['C<do>es', 'does', 'exact'],
  ['unX<term>do', 'undo', 'tolerant'],
  ['E<97>', 'a', 'tolerant'],
  ['L<Doc/B>', 'in', 'tolerant'],
  ['5 \u212a', 'k', 'tolerant'],
  ['İİİİİİİİ', 'i', 'tolerant'],
])('a check finds a word that only markup or case puts together: %s', async (source, pattern, match) => {
  for (const lineEnd of ['\n', '\r\n']) {
    const text = `=head1 T\n\nother\n\n${source}\n\nword\n`.replaceAll('\n', lineEnd);
    const { document } = await parse('Doc.pod', text);
    const matcher = new Matcher([await parseDocument(document, Buffer.from(text), [], ['T'])]);
    expect(landing(matcher, `L<Doc/T/${pattern}>`)).toBe(`${match} 5-5`);
    expect(landing(matcher, 'L<Doc/T/WORD>')).toBe(landing(new Matcher([document]), 'L<Doc/T/WORD>'));
  }
});

test.each([
  ['Doc.pod', 'b a\n\na\n\nx b\n\na\nb\n', 'a b', 'exact 9-10'],
  ['Doc.pod', 'a b c\n', 'C<a> C<b> C', 'tolerant 3-3'],
  ['Doc.rakudoc', '=begin table\na | b\nc | d\n--+--\ne | f\n--+--\ng | h\n=end table\n', 'c b', 'exact 4-5'],
])('a check of %s finds words in the order that they are read in: %j', async (name, body, pattern, expected) => {
  const text = `=head1 T\n\n${body}`;
  const { document } = await parse(name, text);
  const matcher = new Matcher([await parseDocument(document, Buffer.from(text), [], ['T'])]);
  expect(landing(matcher, `L<Doc/T/${pattern}>`)).toBe(expected);
});

test('a title that differs only in the case of a code is found in a check, as it is in a build', async () => {
  const text = '=head1 First\n\n=head1 C<a>\n\nword\n';
  const { document } = await parse('Doc.pod', text);
  const pruned = await parseDocument(document, Buffer.from(text), [], ['c<a>']);
  expect(landing(new Matcher([pruned]), 'L<Doc/c<a>/word>')).toBe('tolerant 5-5');
});
