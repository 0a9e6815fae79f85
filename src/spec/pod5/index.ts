import type { Format, Markup } from '../document.ts';
import { exactPodTexts, mayJoinPodWords } from '../pod/exact.ts';
import { plainBy } from '../pod/phrasing.ts';
import { parseBlocks } from './blocks.ts';
import { phrasing } from './inline.ts';
import { mayBeOneOf } from './titles.ts';

export const pod5Markup: Markup = {
  phrasing,
  exactTexts: exactPodTexts,
  mayJoinWords: mayJoinPodWords,
  plain: plainBy(phrasing),
};

export const pod5: Format = {
  parse: (source, warn, titles) => ({
    tree: parseBlocks(source, warn, titles && mayBeOneOf(titles)),
    markup: pod5Markup,
  }),
};
