import type { PhrasingContent } from 'mdast';
import { memoize } from '../collections.ts';
import { anchorsOf } from '../match/anchors.ts';
import type { Document } from '../spec/document.ts';
import { isTextBlock, textOf, visitBlocks } from '../spec/tree.ts';
import { squeeze } from '../text/strings.ts';

/** The first word, and the first name in it: `new()` and `new` for "new() with options". */
function shortNamesOf(title: string): string[] {
  const [word] = title.split(' ', 1);
  return [word, ...(/[\w:]+(?=\(|$)/.exec(word) ?? [])];
}

function entriesIn(nodes: PhrasingContent[]): string[] {
  return nodes.flatMap((node) => {
    if (node.type === 'indexTerm') return node.entries;
    return 'children' in node ? entriesIn(node.children) : [];
  });
}

/** The anchors for what else Pod may link to: a title's first word, the text after a bullet, and an index entry. */
export const looseTargetsOf = memoize((document: Document): Map<string, string> => {
  const { byNode } = anchorsOf(document);
  const byName = new Map<string, string>();
  const byEntry = new Map<string, string>();
  let anchor = 'top';
  visitBlocks(document.tree, (node) => {
    if (!isTextBlock(node)) return;
    const isTitle = node.type === 'heading' || node.type === 'term';
    const isBulleted = !isTitle && node.data?.command !== undefined;
    if (!isTitle && !isBulleted && !/X[<«]/.test(node.data?.source ?? '')) return;
    if (isTitle) anchor = byNode.get(node) ?? anchor;
    const phrasing = document.markup.phrasing(node);
    const text = squeeze(textOf(phrasing));
    const names = isTitle ? shortNamesOf(text) : [];
    if (isBulleted) names.push(text);
    for (const name of names) if (!byName.has(name)) byName.set(name, anchor);
    for (const entry of entriesIn(phrasing)) if (!byEntry.has(entry)) byEntry.set(entry, anchor);
  });
  return new Map([...byEntry, ...byName]);
});
