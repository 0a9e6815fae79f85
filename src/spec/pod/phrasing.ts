import type { PhrasingContent, Text } from 'mdast';
import type { ProblemId } from '../../problems/ids.ts';
import { InputError } from '../../problems/problem.ts';
import { LineIndex } from '../../text/lines.ts';
import { textLineOf, textOf, type InlineHolder, type Style, type Warn } from '../tree.ts';
import type { FormattingCode, Piece } from './codes.ts';

export interface InlineContext {
  convert(pieces: Piece[]): PhrasingContent[];
  warn(id: ProblemId, message: string, offset: number): void;
}

export type CodeHandler<Context = InlineContext> = (code: FormattingCode, context: Context) => PhrasingContent[];

export function text(value: string): Text {
  return { type: 'text', value };
}

export function styled(style: Style): CodeHandler {
  return (code, context) => [{ type: 'styled', style, children: context.convert(code.children) }];
}

export const asWritten: CodeHandler = (code, context) => [
  text(code.letter + code.opener),
  ...context.convert(code.children),
  text(code.closer),
];

/** The codes that mean the same in both versions of Pod. */
export const COMMON_CODES: Record<string, CodeHandler> = {
  B: (code, context) => [{ type: 'strong', children: context.convert(code.children) }],
  I: (code, context) => [{ type: 'emphasis', children: context.convert(code.children) }],
  C: (code, context) => {
    const children = context.convert(code.children);
    const isPlain = children.every(({ type }) => type === 'text');
    return [isPlain ? { type: 'inlineCode', value: textOf(children) } : { type: 'styled', style: 'code', children }];
  },
  F: styled('file'),
  S: styled('unbroken'),
  Z: () => [],
};

export function convertPieces<Context>(
  pieces: Piece[],
  handlerFor: (letter: string) => CodeHandler<Context>,
  context: Context,
): PhrasingContent[] {
  const nodes: PhrasingContent[] = [];
  const add = (node: PhrasingContent): number => nodes.push(node);
  pieces.forEach((piece) => {
    if (typeof piece === 'string') add(text(piece));
    else handlerFor(piece.letter)(piece, context).forEach(add);
  });
  return nodes;
}

/** Turns offsets in a node's source into lines. */
export function offsetWarner(node: InlineHolder, warn: Warn | undefined): InlineContext['warn'] {
  const lines = new LineIndex(node.data?.source ?? '');
  return (rule, message, offset) => warn?.(rule, message, textLineOf(node) + lines.lineAt(offset) - 1);
}

/** `Markup.plain` for a Pod version. A link that nests codes beyond the limit is taken as it is. */
export function plainBy(phrasing: (node: InlineHolder) => PhrasingContent[]): (source: string) => string {
  return (source) => {
    try {
      return textOf(phrasing({ type: 'paragraph', children: [], data: { source } }));
    } catch (error) {
      if (error instanceof InputError) return source;
      throw error;
    }
  };
}
