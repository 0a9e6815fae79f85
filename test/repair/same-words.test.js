import fc from 'fast-check';
import { findSameWords, hasSameWords } from '../../src/repair/same-words.ts';
import { strayBracketIn, wholePhrase } from '../../src/text/phrases.ts';
import { FUZZ, textFrom } from '../support/documents.js';

test.each([
  ['is, however, lazy', 'is (however) lazy'],
  ['Stop. Then go;', 'stop: then GO'],
  ['wait... then', 'wait then'],
  ['a "non-empty" frame', 'a non empty ‘frame’'],
  ['a non\u2011empty frame', 'a non-empty frame'],
  ["it can't be Ann's", 'it can’t be Ann’s'],
  ['(see above.) Then', 'see above, then'],
  ['says "no," twice', 'says no twice'],
  ['cafe\u0301 au lait', 'café au lait'],
])('"%s" has the words of "%s"', (one, other) => expect(hasSameWords(one, other)).toBe(true));

test.each([
  ['may be set', 'may not be set'],
  ['you can do', "you can't do"],
  ["you can't", 'you can t'],
  ["Ann's turn", 'Ann s turn'],
  ['the colour', 'the color'],
  ['re-sign it', 'resign it'],
  ['at most 1024', 'at most 1025'],
  ['is 1.5 times', 'is 15 times'],
  ['is 1,50 times', 'is 1, 50 times'],
  ['gives 1 here', 'gives -1 here'],
  ['a - b', 'a b'],
  ['x -b', 'x b'],
  ['x- b', 'x b'],
  ['a.b', 'a b'],
  ['a < b', 'a <= b'],
  ['(1+2)*3', '1+2*3'],
  ['call(it', 'call it'],
  ['(a + bc', 'a + bc'],
  ['ab + c) d', 'ab + c d'],
  ['ab + cd)*e', 'ab + cd*e'],
])('"%s" has other words than "%s"', (one, other) => expect(hasSameWords(one, other)).toBe(false));

test.each([
  [['it is', 'lazy'], { phrases: ['It is', 'lazy'] }],
  [['is however', 'LAZY'], { phrases: ['is, however', 'lazy'], stretch: { from: 3, to: 20 } }],
  [['lazy'], { phrases: ['lazy'], stretch: { from: 16, to: 20 } }],
  [['lazy', 'however'], undefined],
  [['lazy', 'lazy'], undefined],
  [['lazy too'], undefined],
  [['it', ','], undefined],
  [[], undefined],
])('the keyphrases %j are found in their order', (keyphrases, expected) => {
  expect(findSameWords(keyphrases, 'It is, however, lazy.')).toEqual(expected);
});

test('no quotation outlasts the change, loss or gain of a word inside it', () => {
  const word = fc.constantFrom(...'not always never 10 100 bytes bits Int Str < >= before'.split(' '));
  const some = fc.array(word, { maxLength: 4 }).map((words) => words.join(' '));
  fc.assert(
    fc.property(some, some, (a, b) => Boolean(findSameWords([`start ${a} end`], `start ${b} end`)) === (a === b)),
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
