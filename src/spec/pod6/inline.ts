import type { PhrasingContent } from 'mdast';
import { shorten, squeeze } from '../../text/strings.ts';
import { splitPieces, writtenText, type Piece } from '../pod/codes.ts';
import { characterAt, namedEntity } from '../pod/entities.ts';
import * as pod from '../pod/phrasing.ts';
import { textLineOf, textOf, type InlineHolder, type InlineSettings, type Warn } from '../tree.ts';
import { scanCodes } from './codes.ts';
import { linkTo, placed } from './link.ts';

export type NameLookup = (name: string) => string | undefined;

interface Context extends pod.InlineContext {
  characterNamed: NameLookup;
  folder?: string;
  alias(name: string): PhrasingContent[] | undefined;
}

function entityFor(name: string, characterNamed: NameLookup): string | undefined {
  if (/^(0x[\da-f]+|0o[0-7]+|0b[01]+|(0d)?\d+)$/i.test(name)) return characterAt(Number(name.replace(/^0d/i, '')));
  return namedEntity(name) ?? (name === 'NL' ? '\n' : characterNamed(name));
}

function labelAndMeta(children: Piece[], context: Context): [PhrasingContent[], string | undefined] {
  const [label, meta] = splitPieces(children, '|') ?? [children];
  return [context.convert(label), meta && squeeze(textOf(context.convert(meta)))];
}

const HANDLERS: Record<string, pod.CodeHandler<Context>> = {
  ...pod.COMMON_CODES,
  U: pod.styled('underline'),
  K: pod.styled('input'),
  T: pod.styled('output'),
  R: pod.styled('variable'),
  N: pod.styled('note'),
  V: (code, context) => context.convert(code.children),
  H: pod.styled('superscript'),
  J: pod.styled('subscript'),
  W: pod.styled('weighty'),
  O: (code, context) => [{ type: 'delete', children: context.convert(code.children) }],
  Δ: (code, context) => {
    const [label, version] = labelAndMeta(code.children, context);
    return version
      ? [...label, { type: 'styled', style: 'note', children: [pod.text(version.replaceAll(';', ': '))] }]
      : label;
  },
  // Before RakuDoc v2, it stood for a file's name.
  F: (code, context) => {
    const written = writtenText(code.children);
    return /[\^{=|]|(?<![\w:.])\\[a-z]{2}/.test(written)
      ? [{ type: 'formula', value: written.replace(/^[^\\|]*\|/, '').trim() }]
      : pod.COMMON_CODES.F(code, context);
  },
  M: (code, context) => labelAndMeta(code.children, context)[0],
  D: (code, context) => [{ type: 'styled', style: 'defined', children: labelAndMeta(code.children, context)[0] }],
  // Placing a file's or a page's content would read beyond the spec, so it becomes a link.
  P: (code, context) => {
    const [label, target] = labelAndMeta(code.children, context);
    if (target !== undefined) return placed(target, label, context.folder);
    return placed(squeeze(textOf(label)), undefined, context.folder);
  },
  L: (code, context) => {
    const [label, target] = labelAndMeta(code.children, context);
    if (target !== undefined) return linkTo(target, label, context.folder);
    const isPlain = label.every(({ type }) => type === 'text');
    return linkTo(squeeze(textOf(label)), isPlain ? undefined : label, context.folder);
  },
  X: (code, context) => {
    const [children, meta] = labelAndMeta(code.children, context);
    const entries =
      meta === undefined ? [squeeze(textOf(children))] : meta.split(/;(?=.)/).map((entry) => entry.trim());
    return [{ type: 'indexTerm', entries, children }];
  },
  E: (code, context) => {
    const [label, meta] = labelAndMeta(code.children, context);
    const names = meta ?? squeeze(writtenText(code.children));
    const characters = names.split(/[;,]/).map((name) => entityFor(name.trim(), context.characterNamed));
    if (!characters.includes(undefined)) return [pod.text(characters.join(''))];
    if (meta !== undefined) return label;
    context.warn('unknown-entity', `unknown entity E<${shorten(names, 60)}> stays as written`, code.offset);
    return pod.asWritten(code, context);
  },
  A: (code, context) => {
    const [label, meta] = labelAndMeta(code.children, context);
    const name = meta ?? writtenText(code.children).trim();
    const content = context.alias(name) ?? (meta === undefined ? undefined : label);
    if (!content) context.warn('unknown-alias', `no =alias defines ${shorten(name, 60)}`, code.offset);
    return content ?? [pod.text(name)];
  },
};

const handlerFor = (letter: string): pod.CodeHandler<Context> => HANDLERS[letter] ?? pod.asWritten;

export function phrasing(node: InlineHolder, characterNamed: NameLookup, warn?: Warn): PhrasingContent[] {
  const line = textLineOf(node);

  function parse(source: string, settings: InlineSettings, report: pod.InlineContext['warn']): PhrasingContent[] {
    const context: Context = {
      characterNamed,
      folder: node.data?.inline?.folder,
      warn: report,
      convert: (pieces) => pod.convertPieces(pieces, handlerFor, context),
      alias: (name) => {
        const definitions = settings.aliases?.get(name);
        const definition = definitions?.findLast((candidate) => candidate.line <= line) ?? definitions?.[0];
        // An alias inside an alias is not expanded, so none can grow without end.
        return definition && parse(definition.text, {}, () => undefined);
      },
    };
    const { pieces, unclosed } = scanCodes(source, line, settings);
    for (const offset of unclosed) report('broken-pod', `unclosed ${source.slice(offset, offset + 2)}`, offset);
    const wrap = (children: Piece[], letter: string): Piece[] => [
      { letter, opener: '', closer: '', offset: 0, children },
    ];
    return context.convert([...(settings.formatted ?? '')].reduceRight(wrap, pieces));
  }

  return parse(node.data?.source ?? '', node.data?.inline ?? {}, pod.offsetWarner(node, warn));
}
