import { spansOf, type Link, type Span } from '../syntax/link.ts';
import { syntaxOf } from '../syntax/syntaxes.ts';

export interface Edit {
  link: Link;
  replacement: string;
}

export interface Change {
  span: Span;
  part: string;
}

/** The changes that put other links in the place of some. */
export function changesFor(edits: Edit[]): Change[] {
  return edits.flatMap((edit) =>
    syntaxOf(edit.link.text)
      .respell(edit.link, edit.replacement)
      .flatMap((part, index) => (part === undefined ? [] : { part, span: spansOf(edit.link)[index] })),
  );
}
