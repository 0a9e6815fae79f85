import type { Root } from 'mdast';
import type { Format, Markup } from '../document.ts';
import { exactPodTexts, POD6_JOINTS } from '../pod/exact.ts';
import { plainBy } from '../pod/phrasing.ts';
import { mayBeOneOf } from '../pod/titles.ts';
import { visitBlocks } from '../tree.ts';
import { parseBlocks } from './blocks.ts';
import { phrasing, type NameLookup } from './inline.ts';

export function pod6Markup(characterNamed: NameLookup): Markup {
  return {
    phrasing: (node, warn) => phrasing(node, characterNamed, warn),
    exactTexts: (paragraph, plain) => [...exactPodTexts(paragraph), plain(paragraph)],
    wordJoints: { exact: POD6_JOINTS, tolerant: POD6_JOINTS },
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

export const pod6: Format = {
  async parse(source, warn, titles) {
    const tree = parseBlocks(source.whole(), warn, titles && mayBeOneOf(titles));
    return { tree, markup: pod6Markup(await namesFor(tree)) };
  },
};
