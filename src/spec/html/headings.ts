import { slug } from 'github-slugger';
import type { Heading, Root } from 'mdast';
import { visitBlocks } from '../tree.ts';

/** The name of a function or an operation, before its parameters. */
const BEFORE_PARAMETERS = /^(.+?) \( /;

function otherNamesOf({ data: { source = '', label } = {} }: Heading): string[] {
  const names = BEFORE_PARAMETERS.exec(source)?.slice(1) ?? [];
  if (!label) return names;
  const number = label.replace(/\.$/, '');
  return [...names, `${label} ${source}`, `${number} ${source}`, number, `Section ${number}`];
}

/** Gives the headings that came from HTML their other names, and an anchor that nothing else has if they lack one. */
export function nameHeadings(tree: Root): void {
  const taken = new Set<string | undefined>();
  /** Each with the title of the last heading in Markdown above it. */
  const headings = new Map<Heading, string | undefined>();
  let titleAbove: string | undefined;
  visitBlocks(tree, (node) => {
    taken.add(node.data?.anchor);
    for (const id of node.data?.ids ?? []) taken.add(id);
    if (node.type !== 'heading') return;
    if (node.data?.isParsed) headings.set(node, titleAbove);
    else titleAbove = node.data?.source;
  });
  const repeats = new Map<string, number>();
  const freeAnchor = (wanted: string): string => {
    let count = repeats.get(wanted) ?? 0;
    let anchor = wanted;
    while (taken.has(anchor)) anchor = `${wanted}-${++count}`;
    repeats.set(wanted, count);
    taken.add(anchor);
    return anchor;
  };
  for (const [heading, above] of headings) {
    const { anchor, source = '' } = heading.data ?? {};
    const isUsable = anchor !== undefined && !/\s/.test(anchor);
    heading.data = {
      ...heading.data,
      anchor: isUsable ? anchor : freeAnchor(slug(source.normalize())),
      // Links were written to its text as part of the section above.
      aliases: [...otherNamesOf(heading), ...(above ? [above] : [])],
    };
  }
}
