import type { Markup, SpecParser } from '../document.ts';
import { parserPlugin } from '../messages.ts';
import { exactPodTexts } from '../pod/exact.ts';
import { plainBy } from '../pod/phrasing.ts';
import { parseBlocks } from './blocks.ts';
import { phrasing } from './inline.ts';

export const pod5Markup: Markup = { phrasing, exactTexts: exactPodTexts, plain: plainBy(phrasing) };

export const pod5: SpecParser = { plugin: parserPlugin(parseBlocks), markupFor: () => pod5Markup };
