import { isAscii, isUtf8 } from 'node:buffer';
import { decode, detectUtf16, hasUtf8Mark, unifyLineEnds, type Decoded } from './decode.ts';
import { CP1252 } from './eight-bit.ts';

/** Perl's names for the encodings that the web knows by another. */
const WEB_LABELS: [RegExp, string][] = [
  [/^(shift-?jis|cp932)$/, 'shift_jis'],
  [/^(big5.*|cp950)$/, 'big5'],
  [/^(euc-?cn|cp936)$/, 'gbk'],
  [/^cp949$/, 'euc-kr'],
  [/^cp874$/, 'windows-874'],
  [/^mac-?roman$/, 'macintosh'],
  [/^latin-?9$/, 'iso-8859-15'],
  [/^latin-(\d)$/, 'latin$1'],
];

/** The web's name for an encoding; undefined if it knows none such. */
function encodingNamed(name: string): string | undefined {
  const label = name.toLowerCase().replaceAll('_', '-');

  if (/^utf-?8(-strict)?$/.test(label)) return 'utf-8';
  const alias = WEB_LABELS.find(([pattern]) => pattern.test(label));
  try {
    return new TextDecoder(alias ? label.replace(...alias) : label).encoding;
  } catch {
    return undefined;
  }
}

function declarationIn(bytes: Buffer): { name: string; offset: number } | undefined {
  for (let offset = bytes.indexOf('=encoding'); offset >= 0; offset = bytes.indexOf('=encoding', offset + 1)) {
    const name = /^=encoding[ \t]+(\S+)/.exec(bytes.toString('latin1', offset, offset + 80))?.[1];
    if (name && (offset === 0 || bytes[offset - 1] === 10 || bytes[offset - 1] === 13)) return { name, offset };
  }
  return undefined;
}

/** Decodes by the first `=encoding`, unless the bytes themselves say otherwise. */
export function decodePod(bytes: Buffer): Decoded {
  const declared = detectUtf16(bytes) || hasUtf8Mark(bytes) ? undefined : declarationIn(bytes);
  if (!declared) return { text: decode(bytes) };
  const before = bytes.subarray(0, declared.offset);
  const guess = (cause: string): Decoded => {
    const line = before.toString('latin1').split(/\r\n?|\n/).length;
    return { text: decode(bytes), remark: { message: `=encoding ${declared.name} is ignored: ${cause}`, line } };
  };

  const encoding = encodingNamed(declared.name);
  if (!encoding) return guess('the encoding is unknown');
  if (encoding === 'utf-8') return isUtf8(bytes) ? { text: decode(bytes) } : guess('the file is not valid UTF-8');
  if (encoding.startsWith('utf-16')) return guess('the file is not UTF-16');
  if (!isAscii(before) && isUtf8(bytes)) return guess('the text before it is UTF-8');
  const text =
    encoding === 'windows-1252' ? CP1252.decode(bytes.toString('latin1')) : new TextDecoder(encoding).decode(bytes);
  return { text: unifyLineEnds(text) };
}
