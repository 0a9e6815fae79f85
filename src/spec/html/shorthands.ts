import type { PhrasingContent } from 'mdast';
import type { Style } from '../tree.ts';
import type { Shorthands } from './phrasing.ts';

/** A pattern with one group, and what that group's text becomes. */
export type Shorthand = [pattern: string, read: (text: string) => PhrasingContent];

export const plain = (value: string): PhrasingContent => ({ type: 'text', value });

export function styled(style: Style): Shorthand[1] {
  return (value) => ({ type: 'styled', style, children: [plain(value)] });
}

/** Reads some shorthands in one pass. Of two that start at one place, the first wins. */
export function shorthandsOf(all: Shorthand[]): Shorthands {
  const any = new RegExp(all.map(([pattern]) => pattern).join('|'), 'g');
  return (text) => {
    const nodes: PhrasingContent[] = [];
    let done = 0;
    for (const match of text.matchAll(any)) {
      const group = match.findIndex((value, index) => index > 0 && value !== undefined);
      const [, read] = all[group - 1];
      if (match.index > done) nodes.push(plain(text.slice(done, match.index)));
      nodes.push(read(match[group]));
      done = match.index + match[0].length;
    }
    if (done < text.length) nodes.push(plain(text.slice(done)));
    return nodes;
  };
}
