import type { Format, Markup } from '../document.ts';
import { exactPodTexts, hidesPodText } from '../pod/exact.ts';
import { plainBy } from '../pod/phrasing.ts';
import { parseBlocks } from './blocks.ts';
import { phrasing } from './inline.ts';

export const pod5Markup: Markup = {
  phrasing,
  exactTexts: exactPodTexts,
  hidesText: hidesPodText,
  plain: plainBy(phrasing),
};

export const pod5: Format = {
  parse: (text, warn) => ({ tree: parseBlocks(text, warn), markup: pod5Markup }),
};
