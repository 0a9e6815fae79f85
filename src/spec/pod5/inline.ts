import type { PhrasingContent } from 'mdast';
import { shorten, squeeze } from '../../input/text.ts';
import { writtenText } from '../pod/codes.ts';
import { characterAt, namedEntity } from '../pod/entities.ts';
import * as pod from '../pod/phrasing.ts';
import { textLineOf, textOf, type InlineHolder, type Warn } from '../tree.ts';
import { scanCodes } from './codes.ts';
import { link } from './link.ts';

const OPENER = /[A-Z]</g;
const SIMPLE_CODE = /[BCI]<[^<>]+>/y;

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

/** Most paragraphs have no codes but `C`, `B` and `I` around plain text, and need no scanner. */
function simplePhrasing(source: string): PhrasingContent[] | undefined {
  const nodes: PhrasingContent[] = [];
  let copied = 0;
  for (OPENER.lastIndex = 0; OPENER.test(source); OPENER.lastIndex = copied) {
    const start = (SIMPLE_CODE.lastIndex = OPENER.lastIndex - 2);
    if (!SIMPLE_CODE.test(source)) return undefined;
    if (start > copied) nodes.push(pod.text(source.slice(copied, start)));
    copied = SIMPLE_CODE.lastIndex;
    const value = source.slice(start + 2, copied - 1);
    if (source[start] === 'C') nodes.push({ type: 'inlineCode', value });
    else nodes.push({ type: source[start] === 'B' ? 'strong' : 'emphasis', children: [pod.text(value)] });
  }
  if (copied === 0) return [pod.text(source)];
  if (copied < source.length) nodes.push(pod.text(source.slice(copied)));
  return nodes;
}

export function phrasing(node: InlineHolder, warn?: Warn): PhrasingContent[] {
  return simplePhrasing(node.data?.source ?? '') ?? scannedPhrasing(node, warn);
}

export function scannedPhrasing(node: InlineHolder, warn?: Warn): PhrasingContent[] {
  const source = node.data?.source ?? '';
  const context: pod.InlineContext = {
    convert: (pieces) => pod.convertPieces(pieces, handlerFor, context),
    warn: pod.offsetWarner(node, warn),
  };
  const { pieces, unclosed } = scanCodes(source, () => textLineOf(node));
  for (const code of unclosed) {
    context.warn('broken-pod', `unclosed ${code.letter}${code.opener.trim()} ends with its paragraph`, code.offset);
  }
  return context.convert(pieces);
}
