import fc from 'fast-check';
import { findAmbiguousLinks } from '../../src/match/ambiguity.ts';
import { LinkWriter } from '../../src/match/write-link.ts';
import { FUZZ, lines, matcherFor, paragraphs, verdictOn } from '../support/documents.js';
import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';

const SPEC = paragraphs('# A', 'A server may wait twice as long.', 'A client MUST wait twice as long. It logs.');
const messagesOn = (matcher, link) =>
  findAmbiguousLinks(matcher, [verdictOn(matcher, link)]).map(({ message }) => message);

test.each([
  [
    'L<d/A/"twice as long">',
    /fit 2 paragraphs.*"may wait twice as long" for \S*d.md:3; write "MUST wait twice as long" for \S*d.md:5$/,
  ],
  ['L<d/a/"TWICE as long">', /fit 2 paragraphs.*"A server" for \S*d.md:3; write "A client" for/],
  ['L<d#a/wait>', /fit 2 paragraphs/],
])('%s is ambiguous', async (link, message) => {
  expect(messagesOn(await matcherFor({ 'd.md': SPEC }), link)).toEqual([expect.stringMatching(message)]);
});

test.each(['L<d/A>', 'L<d/A/server>', 'L<d/A/nowhere>', 'L<d>'])('%s is not', async (link) => {
  expect(messagesOn(await matcherFor({ 'd.md': SPEC }), link)).toEqual([]);
});

test('no words are offered for paragraphs that are the same', async () => {
  const matcher = await matcherFor({ 'd.md': paragraphs('# A', 'It waits.', 'It waits.') });
  expect(messagesOn(matcher, 'L<d/A/waits>')).toEqual([expect.not.stringContaining('write')]);
});

test('the words that are offered land on their paragraph, and on no other', async () => {
  const sentence = fc.array(fc.constantFrom('a', 'b', 'c.', '"d"', '(e', 'f)', "g's"), { maxLength: 6 });
  const paragraph = fc.tuple(sentence, sentence).map(([before, after]) => [...before, 'key', ...after].join(' '));
  await fc.assert(
    fc.asyncProperty(fc.array(paragraph, { minLength: 2, maxLength: 4 }), async (texts) => {
      const matcher = await matcherFor({ 'd.pod': paragraphs('=head1 A', ...texts) });
      const [message] = messagesOn(matcher, 'L<d/A/key>');
      for (const [, words, line] of message.matchAll(/write (.+?) for \S+:(\d+)/g)) {
        expect(verdictOn(matcher, `L<d/A/${words}>`).place.paragraph.from).toBe(Number(line));
        expect(messagesOn(matcher, `L<d/A/${words}>`)).toEqual([]);
      }
    }),
    FUZZ,
  );
});

test('a link that smartlinks writes is not ambiguous where other words would do', async () => {
  const start = 'The client sends one request, and then';
  const matcher = await matcherFor({ 'd.md': paragraphs('# A', `${start} waits.`, `${start} leaves.`) });
  const link = new LinkWriter(matcher).linkTo(verdictOn(matcher, 'L<d/A/waits>').place);
  expect(link).toContain('waits');
  expect(messagesOn(matcher, link)).toEqual([]);
});

test('a check shows the first few, and fails only if the config says so', async () => {
  const scratch = project({ 'specs/d.md': SPEC, 't/a.t': lines('# L<d/A/wait>', 'ok 1;').repeat(8) });
  expect(await runIn(scratch.root, 'check')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('and 3 more of the kind ambiguous-link'),
  });
  scratch.write({ 'smartlinks.config.json': JSON.stringify({ problems: { 'ambiguous-link': 'error' } }) });
  expect((await runIn(scratch.root, 'check')).status).toBe(1);
});
