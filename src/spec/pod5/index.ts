import type { Format, Markup } from '../document.ts';
import { exactPodTexts, POD5_JOINTS, STRIPPED_JOINTS } from '../pod/exact.ts';
import { plainBy } from '../pod/phrasing.ts';
import { mayBeOneOf } from '../pod/titles.ts';
import { parseBlocks } from './blocks.ts';
import { phrasing } from './inline.ts';

export const pod5Markup: Markup = {
  phrasing,
  exactTexts: exactPodTexts,
  wordJoints: { exact: STRIPPED_JOINTS, tolerant: POD5_JOINTS },
  plain: plainBy(phrasing),
};

export const pod5: Format = {
  parse: (source, warn, titles) => ({
    tree: parseBlocks(source, warn, titles && mayBeOneOf(titles)),
    markup: pod5Markup,
  }),
};
