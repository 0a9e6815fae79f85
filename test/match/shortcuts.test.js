import fc from 'fast-check';
import { Matcher } from '../../src/match/match.ts';
import { holdsKeyphrases } from '../../src/match/search.ts';
import { textsOf } from '../../src/match/texts.ts';
import { tolerantKeyphrases } from '../../src/match/tolerance.ts';
import { targetOf } from '../../src/match/verdict.ts';
import { parseAddress } from '../../src/scan/address.ts';
import { parseDocument } from '../../src/spec/parse.ts';
import { FUZZ, parse, textFrom } from '../support/documents.js';
import { MARKUP_PIECES } from '../support/markup.js';

const few = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 3 }).map((some) => some.join(''));

test.each(['Doc.pod', 'Doc.rakudoc'])('in any %s, the matcher agrees with trying every paragraph', async (name) => {
  const text = textFrom([...MARKUP_PIECES[name], 'a', 'b', 'B<a>', 'C<b>', 'E<97>']);
  await fc.assert(
    fc.asyncProperty(text, few('a', 'b', 'A', 'word', ' ', 'C<a>'), async (body, pattern) => {
      const { document } = await parse(name, `=head1 T\n\n${name === 'Doc.pod' ? '' : '=begin pod\n'}${body}`);
      const address = parseAddress(`Doc/T/${pattern}`);
      fc.pre(address.keyphrases.length > 0);
      const texts = textsOf(document);
      const first = (readings, textsIn) =>
        document.sections[0].paragraphs.find((paragraph) =>
          textsIn(paragraph).some((one) => readings.some((keyphrases) => holdsKeyphrases(one, keyphrases))),
        );
      const expected =
        first([address.keyphrases], (paragraph) => texts.exact(paragraph)) ??
        first(tolerantKeyphrases(address.pattern, document.markup), (paragraph) => texts.tolerant(paragraph));
      expect(new Matcher([document]).resolve(address).place?.paragraph).toBe(expected);
    }),
    FUZZ,
  );
});

test('parsing only the named section gives the verdict of parsing all', async () => {
  const title = few('a', 'B', ' ', 'C<a>', 'E<97>', '"', 'é');
  const sections = fc.array(fc.tuple(title, textFrom(MARKUP_PIECES['Doc.pod'])), { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(sections, fc.option(title), async (parts, wanted) => {
      const text = parts.map(([heading, body]) => `\n=head1 ${heading}\n${body}`).join('');
      const address = parseAddress(wanted === null ? 'Doc' : `Doc/${wanted}/word`);
      const { document } = await parse('Doc.pod', text);
      const pruned = await parseDocument(document, Buffer.from(text), [], wanted === null ? [] : [address.section]);
      const [whole, part] = [document, pruned]
        .map((one) => new Matcher([one]).resolve(address))
        .map(({ status, match, place }) => [status, match, place && targetOf(place)]);
      expect(part).toEqual(whole);
    }),
    FUZZ,
  );
});
