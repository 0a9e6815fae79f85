import fc from 'fast-check';
import { holdsKeyphrases } from '../../src/match/search.ts';
import { FUZZ, landing, lines, matcherFor } from '../support/documents.js';

const matcher = await matcherFor({
  'S01-a.pod': lines(
    '=head1 The C<for> loop',
    '',
    'A C<for> loop runs B<I<very> fast>,',
    'and C<< $a <=> $b >> compares.',
    '',
    '    Any    Num    numeric',
    '    Any    Str    string %ENC<x>',
    '',
    'Perl\u00a05 has a café, E<lt>tagsE<gt> and "strict" mode; it can\'t stop.',
    '',
    'running FAST',
    '',
    '=head1 "Pointy"',
    '',
    '=for comment secret',
  ),
  'S01-a-OLD.pod': lines('=head1 Gone', '', 'Old text.'),
  'Guide.md': lines(
    '---',
    'title: x',
    '---',
    '# The `run` call',
    '',
    'It is **very**',
    '[fast](x.md).',
    '',
    '| a | b |',
    '|---|---|',
    '| c | `d` |',
    '',
    '```',
    'run(1)',
    '```',
  ),
});
const LOOP = 'S01/The C<for> loop';

test.each([
  ['S01', 'exact 1-1'],
  ['S01-a/The C<for> loop', 'exact 1-1'],
  [`${LOOP}/"for loop runs very fast, and $a <=> $b"`, 'exact 3-4'],
  [`${LOOP}/Any Str`, 'exact 7-7'],
  [`${LOOP}/%ENC<x>`, 'exact 7-7'],
  [`${LOOP}/FAST`, 'exact 11-11'],
  ['S01/Gone/Old', 'exact 3-3'],
  ['S01/""Pointy""', 'exact 13-13'],
  ['Guide/The `run` call/"is very fast"', 'exact 6-7'],
  ['Guide/The `run` call/c d', 'exact 11-11'],
  ['Guide/The `run` call/run(1)', 'exact 14-14'],

  ['s01', 'tolerant 1-1'],
  ['S01/the for  LOOP', 'tolerant 1-1'],
  ['S01/"Pointy"', 'tolerant 13-13'],
  ["S01/'The C<for> loop'/runs", 'tolerant 3-4'],
  [`${LOOP}/"Perl 5"`, 'tolerant 9-9'],
  [`${LOOP}/cafe\u0301`, 'tolerant 9-9'],
  [`${LOOP}/<tags>`, 'tolerant 9-9'],
  [`${LOOP}/can’t`, 'tolerant 9-9'],
  [`${LOOP}/"and \\"strict\\" mode"`, 'tolerant 9-9'],
  [`${LOOP}/A C<for> loop`, 'tolerant 3-4'],
  [`${LOOP}/and C<< $a <=> $b >>`, 'tolerant 3-4'],
  [`${LOOP} /loop runs/`, 'tolerant 3-4'],
  [`${LOOP}/"Any Num"`, 'tolerant 6-6'],
  ['Guide/The run call/`very`', 'tolerant 6-7'],

  [`${LOOP}/run`, 'no-paragraph'],
  [`${LOOP}/runs loop`, 'no-paragraph'],
  [`${LOOP}/numeric string`, 'no-paragraph'],
  [`${LOOP}/$a <= > $b`, 'no-paragraph'],
  ['S01/""Pointy""/secret', 'no-paragraph'],
  ['S01/constructor', 'unknown-section'],
  ['__proto__/a', 'unknown-document'],
  ['../S01', 'unknown-document'],
])('L<%s> is %s', (link, expected) => {
  expect(landing(matcher, `L<${link}>`)).toBe(expected);
});

test('the forward search agrees with one regular expression of all the keyphrases', () => {
  const text = (most) => fc.string({ unit: fc.constantFrom(...'ab_ .é'), minLength: 1, maxLength: most, size: 'max' });
  const bounded = (keyphrase) => keyphrase.replaceAll('.', '\\.').replace(/^\w/, '\\b$&').replace(/\w$/, '$&\\b');
  fc.assert(
    fc.property(text(30), fc.array(text(2), { minLength: 1, maxLength: 3 }), (paragraph, keyphrases) => {
      expect(holdsKeyphrases(paragraph, keyphrases)).toBe(
        new RegExp(keyphrases.map(bounded).join('.+?')).test(paragraph),
      );
    }),
    { ...FUZZ, numRuns: FUZZ.numRuns * 10 },
  );
});
