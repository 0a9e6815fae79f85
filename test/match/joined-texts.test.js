import { JoinedTexts } from '../../src/match/joined-texts.ts';

const texts = new JoinedTexts([['one two', 'two three'], [], ['three four'], ['twofold', 'one two three']]);

test.each([
  ['gives a paragraph once, however many of its readings fit', ['two'], [0, 3]],
  ['keeps the keyphrases in order', ['three', 'two'], []],
  ['takes no keyphrases from two readings', ['one', 'three'], [3]],
  ['takes no keyphrases from two paragraphs', ['two', 'four'], []],
  ['counts a paragraph that has no text', ['four'], [2]],
  ['finds only whole words', ['fold'], []],
])('a search of joined texts %s', (_, keyphrases, numbers) => {
  expect(texts.numbersHolding(keyphrases)).toEqual(numbers);
});
