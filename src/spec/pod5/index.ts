import type { Markup, SpecParser } from '../document.ts';
import { parserPlugin } from '../messages.ts';
import { exactPodTexts } from '../pod/exact.ts';
import { plainBy } from '../pod/phrasing.ts';
import { parseBlocks } from './blocks.ts';
import { phrasing } from './inline.ts';
import { readWeaverIni } from './weaver.ts';

export const pod5Markup: Markup = { phrasing, exactTexts: exactPodTexts, plain: plainBy(phrasing) };

export const pod5: SpecParser = {
  prepare: readWeaverIni,
  plugin: parserPlugin((text, warn, { collected }) => parseBlocks(text, warn, collected)),
  markupFor: () => pod5Markup,
};
