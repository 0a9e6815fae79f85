import fc from 'fast-check';
import { documentTitle } from '../../src/spec/plain.ts';
import { FUZZ, landing, matcherFor, parse } from '../support/documents.js';
import { project } from '../support/project.js';
import { RFC } from '../support/rfc.js';

const matcher = await matcherFor({ 'a/b/rfc9999.txt': RFC });

test('an RFC has its sections, and no contents list, header or footer', () => {
  const [document] = matcher.documents;
  expect(documentTitle(document)).toBe('The Carrier Protocol');
  expect(document.sections.map(({ title, blocks }) => `${title}: ${blocks.map(({ type }) => type)}`)).toEqual([
    ': code',
    '1: paragraph',
    '1.1: paragraph,paragraph,paragraph,code',
    'A: paragraph',
  ]);
  expect(JSON.stringify(document.tree.children)).not.toMatch(/Page 1|RFC 9999|Contents/);
});

test.each([
  ['L<rfc9999/1/"while it is idle">', 'exact 13-24'],
  ['L<rfc9999/Frames/"flow-control frame">', 'exact 13-24'],
  ['L<rfc9999#section-1.1>', 'exact 26-26'],
  ['L<rfc9999.txt/1.1/"Even ones">', 'exact 32-32'],
  ['L<a::b::rfc9999#appendix-A/Padding>', 'exact 40-40'],
  ['L<rfc9999/2>', 'unknown-section'],
])('%s is %s', (link, expected) => expect(landing(matcher, link)).toBe(expected));

test('pages link sections and other RFCs, and a missing RFC says where it belongs', () => {
  const scratch = project({
    'specs/rfc9999.txt': RFC,
    'specs/notes.txt': '# N\n\n*Text*.\n',
    'specs/COPYING.txt': 'Free.',
    't/a.t': '# L<rfc1234/1>\n# L<notes/N/Text>\nok;\n',
  });
  expect(scratch.run('--check').stderr).toMatch(/Save https:.*rfc1234.txt as specs\/rfc1234.txt[^]*1 broken/);
  scratch.run();
  expect(scratch.read('html/rfc9999.html')).toMatch(
    /rfc-editor.org\/rfc\/rfc2119">\[RFC2119\].*href="#section-1.1">Section 1.1.*id="section-1.1"/s,
  );
  expect([scratch.has('html/notes.html'), scratch.has('html/COPYING.html')]).toEqual([true, false]);
});

test('wherever pages break, the words and sections are the same', async () => {
  const flowing = RFC.replace(/\n{3}Writer[^]*?2001\n\n\n/, '').split('\n');
  const wordsOf = async (all) =>
    (await parse('rfc9999.txt', all.join('\n'))).document.sections.map(
      ({ title, paragraphs: own }) =>
        title +
        own
          .map(({ source }) => source)
          .join('')
          .replace(/\s/g, ''),
    );
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 10, max: flowing.length - 1 }), async (at) => {
      const paged = flowing.toSpliced(
        at,
        0,
        '',
        'Writer      Experimental      [Page 1]',
        '\f',
        'RFC 9999      Carrier Protocol      June 2001',
        '',
      );
      expect(await wordsOf(paged)).toEqual(await wordsOf(flowing));
    }),
    { ...FUZZ, numRuns: 60 },
  );
});

test('a missing Internet-Draft says where it belongs too', () => {
  const scratch = project({ 'specs/a.md': '# A\n', 't/a.t': '# L<draft-ietf-a-b-01/2>\nok;\n' });
  expect(scratch.run('--check').stderr).toContain('id/draft-ietf-a-b-01.txt as specs/draft-ietf-a-b-01.txt.');
});
