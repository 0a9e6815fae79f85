import { shortestLink } from '../../src/edit/shortest-link.ts';
import { placeAtLine } from '../../src/jobs/locate.ts';
import { snapshotOf } from '../support/planner.js';

async function linkTo(spec, line, canStand = () => true) {
  const { matcher } = await snapshotOf({ 'specs/S.md': spec });
  return shortestLink(matcher, placeAtLine(matcher.documents[0], line), canStand);
}

const manyWords = (count) => Array.from({ length: count }, () => 'word').join(' ');

test.each([
  ['a heading', '# A\n\nText.\n', 1, 'L<S/A>'],
  ['the shortest word that tells', '# A\n\nThe delay is xs, and doubles. Cap it.\n', 3, 'L<S/A/Cap>'],
  ['no word that any rule may have', '# A\n\nParcels over 30 kg MUST go by freight.\n', 3, 'L<S/A/Parcels>'],
  ['no word that a later paragraph has', '# A\n\nThe delay doubles.\n\nThe delay ends.\n', 3, 'L<S/A/doubles>'],
  ['nor one of an earlier', '# A\n\nThe delay ends.\n\nThe delay doubles.\n', 5, 'L<S/A/doubles>'],
  ['two words where one is too few', '# A\n\nRed fox, old hen.\n\nRed hen, old dog, fox.\n', 3, 'L<S/A/"Red fox">'],
  ['a word with punctuation in quotes', '# A\n\n(Retry-After)\n', 3, 'L<S/A/"Retry-After">'],
  [
    'a weak word beside one that tells',
    '# A\n\nThe fox ran off.\n\nOne fox ran off the road.\n\nThe hen.\n',
    3,
    'L<S/A/"The fox">',
  ],
  ['a word of one letter', '# A\n\nPlan b.\n\nPlan c.\n', 3, 'L<S/A/"Plan b">'],
  ['no word of an earlier paragraph, however short', '# A\n\nCap it.\n\nCap doubles.\n', 5, 'L<S/A/doubles>'],
  ['a weak word, if no other will do', '# A\n\nIt is.\n\nIt was.\n', 3, 'L<S/A/is>'],
  ['the anchor of a repeated title', '# A\n\nSame text.\n\n# A\n\nSame text.\n', 7, 'L<S#a-1/text>'],
  ['the usual link, where there is no word', '# A\n\n→ ←\n', 3, 'L<S/A/"→ ←">'],
  [
    'the end of a long paragraph',
    `# A\n\n${manyWords(300)} end\n\n${manyWords(301)}\n`,
    3,
    expect.stringMatching(/"word" "end">$/),
  ],
  ['none for the first of two equal paragraphs', '# A\n\nSame text.\n\nSame text.\n', 3, undefined],
  ['none for the second', '# A\n\nSame text.\n\nSame text.\n', 5, undefined],
])('%s', async (_, spec, line, link) => {
  expect(await linkTo(spec, line)).toEqual(link);
});

test('only a link that can stand is taken', async () => {
  expect(await linkTo('# A\n\nOne three.\n', 3, (link) => !link.includes('One'))).toBe('L<S/A/three>');
});

test("a rule's id is taken, since it lasts", async () => {
  expect(await linkTo('# A\n\nr[net.retry]\nTry it again.\n', 4)).toBe('L<S#net.retry>');
});
