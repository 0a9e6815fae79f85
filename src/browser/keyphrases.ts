import { create } from './dom.ts';
import { wrapRanges, type TextRange } from './ranges.ts';

const marksOf = new WeakMap<Element, HTMLElement[]>();

/** The block that a snippet stands under. */
export function blockAbove(snippet: Element): Element | null | undefined {
  const holder = snippet.closest('.sl-snippets');
  return holder?.previousElementSibling ?? holder?.closest('dd')?.previousElementSibling;
}

/** Marks an open snippet's keyphrases in the paragraph above it, and takes the marks away when it closes. */
export function showKeyphrases(snippet: HTMLDetailsElement): void {
  for (const mark of marksOf.get(snippet) ?? []) mark.replaceWith(...mark.childNodes);
  marksOf.delete(snippet);
  const block = blockAbove(snippet);
  const paragraph = block?.querySelector('.sl-linked, pre mark') ? undefined : block;
  if (!snippet.open || !paragraph) return;
  const ranges: TextRange[] = [];
  for (const keyphrase of snippet.dataset.keyphrases
    ?.replace(/^=item\s*/, '')
    .split('\n')
    .filter(Boolean) ?? []) {
    // White space is free around punctuation in a quote.
    const words = (keyphrase.match(/\w+|\S/gu) ?? []).map((word) => word.replace(/[\\^$.*+?()[\]{}|]/, '\\$&'));
    const edge = (char: string | undefined): string => (/\w/.test(char ?? '') ? '\\b' : '');
    const search = (flags: string): RegExpExecArray | null => {
      const pattern = new RegExp(edge(keyphrase[0]) + words.join('\\s*') + edge(keyphrase.at(-1)), flags);
      pattern.lastIndex = ranges.at(-1)?.to ?? 0;
      return pattern.exec(paragraph.textContent);
    };
    const found = search('g') ?? search('gi');
    if (found)
      ranges.push({
        from: found.index,
        to: found.index + found[0].length,
        make: () => create('mark', { className: 'sl-keyphrase' }),
      });
  }
  marksOf.set(snippet, wrapRanges(paragraph, ranges));
}
