import fc from 'fast-check';
import { LinkWriter } from '../../src/match/write-link.ts';
import { FUZZ, matcherFor, paragraphs, textFrom, verdictOn } from '../support/documents.js';
import { MARKUP_PIECES } from '../support/markup.js';

function linksFor(matcher) {
  const writer = new LinkWriter(matcher);
  const [document] = matcher.documents;
  return document.sections.flatMap((section) =>
    [undefined, ...section.paragraphs].map((paragraph) => ({
      section,
      paragraph,
      link: writer.linkTo({ document, section, paragraph }),
    })),
  );
}

test('links are short, and there is none for a paragraph that an earlier one contains', async () => {
  const matcher = await matcherFor({
    'Doc.pod': paragraphs('=head1 I/O', 'It reads a file now.', 'It reads a "pipe" too.', 'It reads'),
  });
  expect(linksFor(matcher).map(({ link }) => link)).toEqual([
    'L<Doc/"I/O">',
    'L<Doc/"I/O"/"It reads a file now">',
    `L<Doc/"I/O"/'It reads a "pipe" too'>`,
    undefined,
  ]);
});

test('every paragraph of a long section gets its link', async () => {
  const matcher = await matcherFor({
    'Doc.pod': paragraphs('=head1 A', ...Array.from({ length: 5000 }, (_, n) => `This is the number ${n}`)),
  });
  expect(
    linksFor(matcher).filter(({ link, paragraph }) => verdictOn(matcher, link).place.paragraph !== paragraph),
  ).toEqual([]);
});

test.each(Object.keys(MARKUP_PIECES))('in any %s, each written link resolves exactly to its place', async (name) => {
  await fc.assert(
    fc.asyncProperty(textFrom(MARKUP_PIECES[name]), async (text) => {
      const matcher = await matcherFor({ [name]: (name.endsWith('md') ? '# ' : '=head1 ') + text });
      for (const { section, paragraph, link } of linksFor(matcher).filter((place) => place.link)) {
        const { match, place } = verdictOn(matcher, link);
        // Included lines of code share the line of their block, and are one place.
        const isThere = place?.paragraph?.node === paragraph?.node && place?.paragraph?.from === paragraph?.from;
        expect([link, match, place?.section === section, isThere]).toEqual([link, 'exact', true, true]);
      }
    }),
    FUZZ,
  );
});
