import { memoize } from '../collections.ts';
import { endOf, matchAt } from '../language/shared/form.ts';
import type { Token } from './lexer.ts';
import type { Source } from './source.ts';

/** What `.each` and `Sprintf` fill in. */
const PLACEHOLDER = /%[-+#\d.]*[a-zA-Z#$]|\$[\w#][\w.]*/;
const ESCAPE = /\\(?:u\{(?<long>[\da-fA-F]{1,5})\}|u(?<short>[\da-fA-F]{4})|x(?<byte>[\da-fA-F]{2})|(?<plain>[^]))/;
const RAW_ESCAPE = /\\(['\\])/g;
/** In an argument: its end, an operator that joins strings, or anything else. */
const PIECE = /\s*(?:(?<end>[,){};]|(?<=")\(|=>|do\b|$)|(?<join>[+~.](?=[\s"])|<<)|[\w$@%.]+|\S)/my;
const LONGEST_NAME = 1000;
const ANYTHING = ['', ''];

function unescaped({ long, short, byte, plain }: Record<string, string | undefined>): string {
  if (plain === undefined) return String.fromCodePoint(parseInt(long ?? short ?? byte ?? '', 16));
  return 'nrt'.includes(plain) ? ' ' : plain;
}

const specialsOf = memoize(
  ({ hole }: { hole?: RegExp }) => new RegExp(`${ESCAPE.source}|${hole?.source ?? '(?!)'}`, 'g'),
);

/** The fixed parts of a literal's value, with something interpolated between each two. */
export function valueOf(text: string, { from, to, opener, closer = '', form }: Token): string[] {
  const written = text.slice(from + opener.length, to - closer.length);
  if (!form || form.isRaw) return [written.replace(RAW_ESCAPE, '$1')];
  const parts = [''];
  let at = 0;
  for (const special of written.matchAll(specialsOf(form))) {
    parts[parts.length - 1] += written.slice(at, special.index);
    if (special[0].startsWith('\\')) parts[parts.length - 1] += unescaped({ ...special.groups });
    else parts.push('');
    at = endOf(special);
  }
  parts[parts.length - 1] += written.slice(at);
  return parts;
}

function concatenated(before: string[], [first, ...rest]: string[]): string[] {
  const parts = [...before.slice(0, -1), before[before.length - 1] + first, ...rest];
  return parts.filter((part, index) => part !== '' || index === 0 || index === parts.length - 1);
}

/** The name that the argument at an offset gives: its strings, with a hole for all else. */
export function nameAt({ text, code, lexer }: Source, from: number, isFormat: boolean): string[] {
  let name = [''];
  let at = from;
  while (at < from + LONGEST_NAME) {
    const piece = matchAt(PIECE, code.text, at);
    if (!piece || piece.groups?.end !== undefined) break;
    const last = endOf(piece) - 1;
    const literal = lexer.tokenAt(last);
    const value = literal?.kind === 'string' ? valueOf(text, literal) : ANYTHING;
    const parts = isFormat ? value.flatMap((part) => part.split(PLACEHOLDER)) : value;
    if (!piece.groups?.join) name = concatenated(name, parts);
    at = literal?.to ?? (code.brackets.closerOf(last) ?? last) + 1;
  }
  return name.length === 1 && name[0] === '' ? [...ANYTHING] : name;
}
