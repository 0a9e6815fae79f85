import type { PhrasingContent } from 'mdast';
import { shorten, squeeze } from '../../text/strings.ts';
import { writtenText } from '../pod/codes.ts';
import { characterAt, namedEntity } from '../pod/entities.ts';
import * as pod from '../pod/phrasing.ts';
import { textLineOf, textOf, type InlineHolder, type Warn } from '../tree.ts';
import { scanCodes } from './codes.ts';
import { link } from './link.ts';

const CODE_START = /[A-Z]</;

function entityFor(name: string): string | undefined {
  if (/^0[0-7]+$/.test(name)) return characterAt(parseInt(name, 8));
  if (/^(0?x[\da-f]+|\d+)$/i.test(name)) return characterAt(Number(name.replace(/^x/i, '0x')));
  return namedEntity(name);
}

const HANDLERS: Record<string, pod.CodeHandler> = {
  ...pod.COMMON_CODES,
  L: link,
  X: (code, context) => [
    { type: 'indexTerm', entries: [squeeze(textOf(context.convert(code.children)))], children: [] },
  ],
  E: (code, context) => {
    const name = writtenText(code.children).trim();
    const character = entityFor(name);
    if (character !== undefined) return [pod.text(character)];
    context.warn('unknown-entity', `unknown entity E<${shorten(name, 60)}> stays as written`, code.offset);
    return pod.asWritten(code, context);
  },
};

const unknownCode: pod.CodeHandler = (code, context) => {
  context.warn('unknown-code', `unknown formatting code ${code.letter}<> stays as written`, code.offset);
  return pod.asWritten(code, context);
};

const handlerFor = (letter: string): pod.CodeHandler => HANDLERS[letter] ?? unknownCode;

export function phrasing(node: InlineHolder, warn?: Warn): PhrasingContent[] {
  const source = node.data?.source ?? '';
  if (!CODE_START.test(source)) return source === '' ? [] : [pod.text(source)];
  const context: pod.InlineContext = {
    convert: (pieces) => pod.convertPieces(pieces, handlerFor, context),
    warn: pod.offsetWarner(node, warn),
  };
  const { pieces, unclosed } = scanCodes(source, textLineOf(node));
  for (const code of unclosed) {
    context.warn('broken-pod', `unclosed ${code.letter}${code.opener.trim()} ends with its paragraph`, code.offset);
  }
  return context.convert(pieces);
}
