import fc from 'fast-check';
import { survivals } from '../../src/repair/survival.ts';
import { strayBracketIn, wholePhrase } from '../../src/text/phrases.ts';
import { FUZZ, textFrom } from '../support/documents.js';

const survives = (quote, text) => [...survivals([quote], text, () => false)].some(({ swaps }) => swaps.length === 0);

test.each([
  ['the colour is kept', 'So the color is kept.'],
  ['is normalised first', 'It is normalized first'],
  ['at run time', 'At runtime, then'],
  ['the centre recieves', 'the center receives'],
  ['is, however, lazy', 'is (however) lazy'],
])('"%s" survives in "%s"', (quote, text) => expect(survives(quote, text)).toBe(true));

test.each([
  ['may be set', 'may not be set'],
  ['you can do', "you can't do"],
  ['at most 1024', 'at most 1025'],
  ['is 1.5 times', 'is 15 times'],
  ['gives 1 here', 'gives -1 here'],
  ['a < b', 'a <= b'],
  ['(1+2)*3', '1+2*3'],
  ['is signed', 'is unsigned'],
  ['in kilobytes', 'in kilobits'],
  ['calls setuid', 'calls setgid'],
  ['after eight tries', 'after eighty tries'],
  ['a typical case', 'an atypical case'],
])('"%s" does not survive in "%s"', (quote, text) => expect(survives(quote, text)).toBe(false));

test('a word that the specs still use is no misspelling', () => {
  expect(
    [...survivals(['a strong type'], 'a string type', () => true)].filter(({ swaps }) => swaps.length === 0),
  ).toEqual([]);
});

test('no quotation survives the change, loss or gain of a word inside it', () => {
  const word = fc.constantFrom(
    'not',
    'always',
    'never',
    '10',
    '100',
    'bytes',
    'bits',
    'Int',
    'Str',
    '<',
    '>=',
    'before',
  );
  const some = fc.array(word, { maxLength: 4 }).map((words) => words.join(' '));
  fc.assert(
    fc.property(some, some, (a, b) => survives(`start ${a} end`, `start ${b} end`) === (a === b)),
    FUZZ,
  );
});

test('a whole phrase is a part of its text, with no stray bracket', () => {
  const texts = textFrom(['a ', 'word ', 'the ', '(', ')', '[', ']', ', ', '. ']);
  fc.assert(
    fc.property(texts, fc.nat(60), fc.nat(30), (text, from, length) => {
      const phrase = wholePhrase(text, from, from + length);
      return text.includes(phrase) && strayBracketIn(phrase) < 0;
    }),
    FUZZ,
  );
});
