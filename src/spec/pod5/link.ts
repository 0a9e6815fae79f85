import type { PhrasingContent } from 'mdast';
import { squeeze } from '../../text/strings.ts';
import { splitPieces, type Piece } from '../pod/codes.ts';
import { text, type CodeHandler } from '../pod/phrasing.ts';
import { startsWithSynopsisName } from '../synopses.ts';
import { textOf } from '../tree.ts';

const URL_TARGET = /^\w+:[^:\s]\S*$/;
const MAN_PAGE = /^[^/\s]+\([-\w]+\)$/;

export function publicPage(name: string | undefined, section?: string): string | undefined {
  const fragment = section ? `#${encodeURIComponent(section.replaceAll(' ', '-'))}` : '';
  if (/^perl[a-z\d]*$/.test(name ?? '')) return `https://perldoc.perl.org/${name}${fragment}`;
  const isModule = name !== undefined && /^\w+(::\w+)+$/.test(name) && !startsWithSynopsisName(name);
  return isModule ? `https://metacpan.org/pod/${name}${fragment}` : undefined;
}

function withoutQuotes(pieces: Piece[]): Piece[] | undefined {
  const [first, last] = [pieces.at(0), pieces.at(-1)];
  if (typeof first !== 'string' || typeof last !== 'string') return undefined;
  const [start, end] = [first.trimStart(), last.trimEnd()];
  if (!start.startsWith('"') || !end.endsWith('"')) return undefined;
  return pieces.length === 1 ? [first.trim().slice(1, -1)] : [start.slice(1), ...pieces.slice(1, -1), end.slice(0, -1)];
}

/** `L<text|name/section>` and its shorter forms, with the text that perlpodspec infers for each. */
export const link: CodeHandler = (code, context) => {
  const [label, target] = splitPieces(code.children, '|') ?? [[], code.children];
  const shown = label.length > 0 ? context.convert(label) : undefined;
  const quoted = withoutQuotes(target);
  const startsAsUrl = typeof target[0] === 'string' && /^\s*\w+:[^:\s]/.test(target[0]) && !quoted;
  const parts = quoted || startsAsUrl ? undefined : splitPieces(target, '/');

  let name = context.convert(parts?.[0] ?? quoted ?? target);
  let section: PhrasingContent[] = parts ? context.convert(withoutQuotes(parts[1]) ?? parts[1]) : [];
  const written = squeeze(textOf(name));
  if (startsAsUrl && URL_TARGET.test(written)) return [{ type: 'link', url: written, children: shown ?? name }];
  // The old form of a section link has no slash: it is quoted, or has white space.
  if (quoted || (!parts && written.includes(' ') && !MAN_PAGE.test(written))) [name, section] = [[], name];

  const document = squeeze(textOf(name)) || undefined;
  const heading = squeeze(textOf(section)) || undefined;
  const inferred = heading ? [text('"'), ...section, text(document ? '" in ' : '"'), ...name] : name;
  return [
    {
      type: 'reference',
      document,
      section: heading,
      publicUrl: publicPage(document, heading),
      children: shown ?? inferred,
    },
  ];
};
