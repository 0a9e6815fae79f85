import type { Position } from 'vscode-languageserver';
import { languageOf } from '../language/languages.ts';
import { splitBody } from '../syntax/smartlink/address.ts';
import { commentOpenedBefore } from '../syntax/smartlink/comment.ts';
import { findExtent } from '../syntax/smartlink/extent.ts';

export const OPENING = 'L<';

/** The start of a line in a block comment or a docstring. */
const BLOCK_LINE_START = /^\s*(?:\*|"""|''')\s*$/;
/** `document#`, and then an anchor that is being typed or is complete. */
const ANCHORED = /^[^/]+#(?:[^/]*$|[^/]+\/)/;
/** What an editor adds by itself after the cursor. */
const ADDED_CLOSING = /^"?>/;

/** A link that is being typed. */
export interface Typed {
  /** Its parts so far: a document, then a section or anchor, then keyphrases. */
  parts: string[];
  isAnchored: boolean;
  /** The columns of its `L<`, of the cursor, and after the `>` that an editor may have added. */
  start: number;
  position: Position;
  end: number;
}

export function typedAt(file: string, text: string, position: Position): Typed | undefined {
  const line = text.split('\n', position.line + 1)[position.line] ?? '';
  const before = line.slice(0, position.character);
  const language = languageOf(file, text);
  const isInComment = (at: number): boolean =>
    commentOpenedBefore(line, at, language) !== undefined || BLOCK_LINE_START.test(line.slice(0, at));
  const start = [...before.matchAll(/L</g)].find(({ index }) => isInComment(index))?.index;
  if (start === undefined || findExtent(before.slice(start))?.sure) return undefined;

  const body = before.slice(start + OPENING.length);
  const isAnchored = ANCHORED.test(body);
  const parts = isAnchored && body.endsWith('#') ? [body.slice(0, -1), ''] : splitBody(body);
  const closing = ADDED_CLOSING.exec(line.slice(position.character))?.[0] ?? '';
  return { parts, isAnchored, start, position, end: position.character + closing.length };
}
