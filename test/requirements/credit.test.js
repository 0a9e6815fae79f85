import fc from 'fast-check';
import { findRequirements } from '../../src/requirements/requirements.ts';
import { FUZZ, lines, matcherFor, paragraphs, verdictOn } from '../support/documents.js';

/** The indexes of the requirements that a link counts towards. */
async function credited(files, text, more = {}) {
  const matcher = await matcherFor(files);
  const { link, place } = verdictOn(matcher, text);
  expect(place).toBeDefined();
  const snippet = { link: { ...link, kind: 'test', ...more }, place, state: 'tested' };
  return findRequirements(matcher.documents, [snippet]).flatMap(({ snippets }, index) => snippets.map(() => index));
}

const markdown = (...blocks) => ({ 'd.md': paragraphs('# A', ...blocks) });

test.each([
  ['If `n < 0` it MUST fail. If `n > 0` it MUST wait.', '"n > 0"', [1]],
  ['Then `a + b` MUST fail. Then `a * b` MUST wait.', '"a * b"', [1]],
  ['A `get` MUST fail. A `GET` MUST wait.', 'GET', [1]],
  ['It MUST go to -1. It MUST go to 1.', '"go to 1"', [1]],
  ['It MUST fail. It **MUST** wait.', '"**MUST** wait"', [1]],
  ['It MUST fail. It MUST say “wait”.', `'must say "wait"'`, [1]],
  ['待つ（MUST）。接続を閉じる（MUST）。', '"を閉じ"', [1]],
  ['It MUST log, and MAY wait.', '"MAY wait"', []],
  ['It MUST log, and MAY wait.', '"MUST log, and MAY"', [0]],
  ['An OPTIONAL field MUST be short.', '"OPTIONAL field"', [0]],
  ['It MUST log. Logs are text.', '"Logs are text"', []],
  ['It MUST log. It MUST wait.', 'log wait', [0, 1]],
  ['It MUST log. It MUST wait.', 'It wait', [1]],
  ['| a | b |\n|-|-|\n| It MUST log | It MAY wait |', '"MAY wait"', [1]],
  ['r[log.kept]\nLogs are text. It MUST log.', 'log.kept', [0]],
  ['r[log.kept]\nLogs are text. It MUST log.', 'log.kept "are text"', []],
])('in %j, %s credits %j', async (text, keyphrases, expected) => {
  expect(await credited(markdown(text), `L<d/A/${keyphrases}>`)).toEqual(expected);
});

test('of rules that differ in one sign, a link credits the one that it quotes', async () => {
  const signs = fc.shuffledSubarray(['<', '<=', '==', '!=', '+', '-', '*', '&&', '≠', '%'], { minLength: 2 });
  await fc.assert(
    fc.asyncProperty(signs, fc.nat(), async (used, pick) => {
      const files = markdown(used.map((sign) => `If \`n ${sign} 0\` it MUST fail.`).join(' '));
      const index = pick % used.length;
      expect(await credited(files, `L<d/A/"n ${used[index]} 0">`)).toEqual([index]);
    }),
    { ...FUZZ, numRuns: FUZZ.numRuns / 5 },
  );
});

describe('a requirement that ends in a colon', () => {
  const LEAD = 'It MUST take these steps:';

  test.each([
    ['a list', [LEAD, '1. Wait.\n2. Retry.'], [0]],
    ['a nested item', [LEAD, '- Wait.\n  - Retry.'], [0]],
    ['the list in its own item', [`- ${LEAD}\n  - Retry.`], [0]],
    ['lettered steps', [LEAD, '(a) Wait.', '(b) Retry.'], [0]],
    ['a table', [LEAD, '| a |\n|-|\n| Retry |'], [0]],
    ['a step with a MUST of its own', [LEAD, '- Retry MUST be quick.'], [0, 1]],
    ['no optional step', [LEAD, '- Wait.\n- Retry MAY be done.'], [1]],
    ['what stands beside an option in a step', [LEAD, '- Retry. It MAY be slow.'], [0]],
    ['no text after the list', [LEAD, '- Wait.', 'Retry is rare.'], []],
    ['no example after the list', [LEAD, '- Wait.', '```\nRetry\n```'], []],
    ['no item beside its own', [`- ${LEAD}\n- Retry.`], []],
    ['nothing for the sentence before it', [`It MAY log. ${LEAD}`, '- Retry.'], [1]],
    ['nothing after a full stop', ['It MUST wait.', '- Retry.'], []],
  ])('owns %s', async (_, blocks, expected) => {
    expect(await credited(markdown(...blocks), 'L<d/A/Retry>')).toEqual(expected);
  });

  test.each([
    ['d.pod', paragraphs('=head1 A', LEAD, '=over', '=item 1.', 'Retry now.', '=back')],
    ['d.pod', paragraphs('=head1 A', '=over', `=item ${LEAD}`, 'Retry now.', '=back')],
    ['d.pod6', paragraphs('=begin pod', '=head1 A', LEAD, '=item Wait.', '=item Retry now.', '=end pod')],
    [
      'd.txt',
      paragraphs(
        'Network Working Group\nRequest for Comments: 1',
        '   T',
        '1.  A',
        `   ${LEAD}`,
        '      Wait a while.',
        '      Retry at once.',
      ),
    ],
  ])('owns its steps in %s', async (name, text) => {
    expect(await credited({ [name]: text }, 'L<d/A/Retry>')).toEqual([0]);
  });

  test('is not excused by an exception for one step', async () => {
    expect(await credited(markdown(LEAD, '- Retry.'), 'L<d/A/Retry>', { kind: 'exception' })).toEqual([]);
  });
});

test.each(['L<d/It MUST wait>', 'L<d/It MUST wait/second>'])('%s credits a rule that is a heading', async (link) => {
  expect(await credited({ 'd.md': lines('# It MUST wait', 'For a second.') }, link)).toEqual([0]);
});

test('only the user can leave out a section', async () => {
  const { documents } = await matcherFor({ 'd.md': paragraphs('It MUST start.', '# Credits', 'It MUST pay.') });
  expect(findRequirements(documents, [])).toHaveLength(2);
  expect(findRequirements(documents, [], ['d/credits'])).toMatchObject([{ text: 'It MUST start.' }]);
});
