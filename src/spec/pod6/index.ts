import { posix } from 'node:path';
import type { Root } from 'mdast';
import type { Markup, SpecParser } from '../document.ts';
import { parserPlugin } from '../messages.ts';
import { exactPodTexts } from '../pod/exact.ts';
import { plainBy } from '../pod/phrasing.ts';
import { visitBlocks } from '../tree.ts';
import { parseBlocks } from './blocks.ts';
import { phrasing, type NameLookup } from './inline.ts';

export function pod6Markup(characterNamed: NameLookup): Markup {
  return {
    phrasing: (node, warn) => phrasing(node, characterNamed, warn),
    exactTexts: (paragraph, plain) => [...exactPodTexts(paragraph, plain), plain(paragraph)],
    plain: plainBy((node) => phrasing(node, characterNamed)),
  };
}

/** The table of Unicode names is large, so it is loaded only for a document that asks for a name. */
async function namesFor(tree: Root): Promise<NameLookup> {
  let needed = false;
  const probe = pod6Markup((name) => void (needed ||= /^[A-Za-z][A-Za-z\d -]+$/.test(name)));
  visitBlocks(tree, (node) => {
    if (/E[<«]|A[<«]/.test(node.data?.source ?? ''))
      probe.phrasing({ type: 'paragraph', children: [], data: node.data, position: node.position });
  });
  return needed ? (await import('./unicode-names.ts')).characterNamed : () => undefined;
}

export const pod6: SpecParser = {
  plugin: parserPlugin((text, warn, { relative }) => parseBlocks(text, warn, posix.dirname(relative ?? ''))),
  markupFor: async (tree) => pod6Markup(await namesFor(tree)),
};
