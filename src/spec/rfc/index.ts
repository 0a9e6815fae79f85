import type { PhrasingContent, Root } from 'mdast';
import { joinLines, squeeze } from '../../text/strings.ts';
import type { Markup, SpecParser } from '../document.ts';
import { parserPlugin } from '../messages.ts';
import { addIds, textOf, visitBlocks } from '../tree.ts';
import { parseRfc } from './blocks.ts';

const NUMBER = String.raw`(?:\d+|[A-Z])(?:\.\d+)*\b`;
const LABEL = String.raw`\[[\w.-]+\]`;
const REFERENCE = new RegExp(
  String.raw`(?:(?<before>${LABEL}),? )?(?<!RFC ?\d+,? )\b(?:Section|Appendix) (?<number>${NUMBER})(?: (?:of|in) (?<after>${LABEL}|RFC ?\d+)|(?<foreign>(?= of (?!this))))?|(?<label>${LABEL})|(?<url>https?://[^\s<>"]*[\w/])`,
  'g',
);

/** A line that ends in a hyphen or a slash ends inside a word. */
export function reflowed(source: string): string {
  return squeeze(source.replace(/(?<=\w[-/])\n *(?!(?:and|or) )/g, ''));
}

/** The entries of the list of references, with the RFC that each stands for. */
function citationsIn(tree: Root): Map<string, string | undefined> {
  const citations = new Map<string, string | undefined>();
  let isInReferences = false;
  visitBlocks(tree, (node) => {
    if (node.type === 'heading') isInReferences = /references/i.test(textOf(node.children));
    const source = isInReferences ? (node.type === 'code' ? node.value : node.data?.source) : undefined;
    const label = /^\s*\[([\w.-]+)\]/.exec(source ?? '')?.[1];
    if (!label || citations.has(label)) return;
    citations.set(label, /\bRFC\s+(\d+)/.exec(source!)?.[1]);
    addIds(node, 'ids', [label]);
  });
  return citations;
}

function markupFor(tree: Root): Markup {
  const citations = citationsIn(tree);

  function referenceTo(
    text: string,
    { before, after, foreign, number, label, url }: Record<string, string | undefined>,
  ): PhrasingContent {
    const children: PhrasingContent[] = [{ type: 'text', value: text }];
    if (url) return { type: 'link', url, children };
    const name = (after ?? before ?? label)?.replace(/[[\] ]/g, '');
    const section = number && `${/^\d/.test(number) ? 'section' : 'appendix'}-${number}`;
    const rfc = name && (/^RFC-?0*(\d+)$/.exec(name)?.[1] ?? citations.get(name));
    if (rfc)
      return {
        type: 'reference',
        document: `rfc${rfc}`,
        section,
        publicUrl: `https://www.rfc-editor.org/rfc/rfc${rfc}${section ? `#${section}` : ''}`,
        children,
      };
    return foreign === undefined && (name === undefined || citations.has(name))
      ? { type: 'reference', section: name ?? section, children }
      : children[0];
  }

  return {
    phrasing(node) {
      if (node.type !== 'paragraph') return 'children' in node ? node.children : [];
      const text = reflowed(node.data!.source!);
      const nodes: PhrasingContent[] = [];
      let done = 0;
      for (const { 0: written, index, groups } of text.matchAll(REFERENCE)) {
        nodes.push({ type: 'text', value: text.slice(done, index) }, referenceTo(written, groups!));
        done = index + written.length;
      }
      return [...nodes, { type: 'text', value: text.slice(done) }];
    },
    exactTexts: ({ source }) => [...new Set([`${reflowed(source)} `, joinLines(source)])],
    plain: (source) => source,
  };
}

export const rfc: SpecParser = { plugin: parserPlugin(parseRfc), markupFor };
