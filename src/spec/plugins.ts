import type { Root } from 'mdast';
import type { Plugin } from 'unified';
import { unifyLineEnds } from '../text/decode.ts';
import type { Markup } from './document.ts';
import { parserPlugin } from './messages.ts';
import { parseBlocks as parsePod5Blocks } from './pod5/blocks.ts';
import { pod5Markup } from './pod5/index.ts';
import { parseBlocks as parsePod6Blocks } from './pod6/blocks.ts';
import { pod6Markup } from './pod6/index.ts';
import { characterNamed } from './pod6/unicode-names.ts';
import { isTextBlock, visitBlocks, type Warn } from './tree.ts';

function withInlineCodes(parseBlocks: (text: string, warn: Warn) => Root, markup: Markup): Plugin<[], string, Root> {
  return parserPlugin((text, warn) => {
    const tree = parseBlocks(unifyLineEnds(text), warn);
    visitBlocks(tree, (node) => {
      if (isTextBlock(node)) node.children = markup.phrasing(node, warn);
    });
    return tree;
  });
}

/** A unified plugin that parses Pod 5, with its inline codes. Warnings become messages on the file. */
export const pod5Parse = withInlineCodes(parsePod5Blocks, pod5Markup);

/** A unified plugin that parses Pod 6, and runs none of the file's code. */
export const pod6Parse = withInlineCodes(parsePod6Blocks, pod6Markup(characterNamed));
