import { isUtf8 } from 'node:buffer';
import { decode, detectUtf16, unifyLineEnds, type Decoded } from './decode.ts';

/** A browser looks no further for the encoding. */
const HEAD_BYTES = 1024;
const CHARSET = /<meta[^<>]*charset\s*=\s*["']?([\w:.-]+)/i;
/** Pages often claim one of these wrongly, and `decode` tells them by the bytes. */
const TOLD_BY_BYTES = /^(?:utf-|windows-1252$)/;

function decoderNamed(label: string): InstanceType<typeof TextDecoder> | undefined {
  try {
    return new TextDecoder(label);
  } catch {
    return undefined;
  }
}

/** Decodes by the page's `charset`, unless the bytes are Unicode. */
export function decodeHtml(bytes: Buffer): Decoded {
  const isUnicode = detectUtf16(bytes) !== undefined || isUtf8(bytes);
  const label = isUnicode ? undefined : CHARSET.exec(bytes.toString('latin1', 0, HEAD_BYTES))?.[1];
  const decoder = label === undefined ? undefined : decoderNamed(label);
  if (!decoder || TOLD_BY_BYTES.test(decoder.encoding)) return { text: decode(bytes) };
  return { text: unifyLineEnds(decoder.decode(bytes)) };
}
